// Leads between a component's real text and the one that a compiler is given for it.
import { latestMapped, type MappedText, type Segment } from "../../compiler/content-mapper.ts";
import { peekText } from "./read.ts";

const LONGEST_WORD = 100;

/** The text that a compiler has for a file of its program. */
export function compilerTextOf(file: string): string {
  return latestMapped(file)?.text ?? peekText(file);
}

/** The mapping behind a text, if it is the one that was generated for this file. */
export function mappingOf(file: string, text: string): MappedText | undefined {
  const mapped = latestMapped(file);
  return mapped?.text === text ? mapped : undefined;
}

/** The offset in the real file that generated text was copied from; undefined if it was made up. */
export function copiedFrom({ segments }: MappedText, offset: number): number | undefined {
  const around = segments.filter(
    ({ generated, length }) => generated <= offset && offset < generated + Math.max(1, length),
  );
  const segment = around.find(({ length }) => length > 0) ?? around[0];
  return segment && segment.original + offset - segment.generated;
}

/** Whether a character of the generated text stands so in the real file. */
export function isCopied(mapped: MappedText, offset: number): boolean {
  return mapped.original[copiedFrom(mapped, offset) ?? -1] === mapped.text[offset];
}

/** `copiedFrom`, and for made-up text, the last word that was copied before it, such as a tag. */
export function originalOffset(mapped: MappedText, offset: number): number {
  const before = mapped.segments.findLast(({ generated }) => generated <= offset);
  const end = before ? before.original + before.length : 0;
  const tail = mapped.original.slice(Math.max(0, end - LONGEST_WORD), end);
  return copiedFrom(mapped, offset) ?? end - (/[\w$.]*$/.exec(tail)?.[0].length ?? 0);
}

/** The parts of the generated text that stem from a range of the real file, in the real order. */
export function copiesOf({ segments }: MappedText, start: number, end: number): Segment[] {
  return segments
    .filter(({ original, length }) => original < end && start < original + Math.max(1, length))
    .map((segment) => {
      const skipped = Math.max(0, start - segment.original);
      const original = segment.original + skipped;
      const length = Math.min(segment.length - skipped, end - original);
      return { ...segment, generated: segment.generated + skipped, original, length };
    })
    .sort((a, b) => a.original - b.original);
}
