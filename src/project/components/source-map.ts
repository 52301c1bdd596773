import { decode } from "@jridgewell/sourcemap-codec";
import type { Segment } from "../../compiler/content-mapper.ts";

/**
 * The segments of a source map that has an entry for each character that was copied. An entry whose
 * character differs in the two texts marks replaced code, and gives a segment without a length.
 */
export function segmentsOfSourceMap(mappings: string, original: string, text: string): Segment[] {
  const [originalLines, lines] = [lineStarts(original), lineStarts(text)];
  const segments: Segment[] = [];

  for (const [line, entries] of decode(mappings).entries()) {
    for (const [column, , fromLine, fromColumn = 0] of entries) {
      if (fromLine === undefined) continue;
      const generated = (lines[line] as number) + column;
      const from = (originalLines[fromLine] as number) + fromColumn;
      const length = Number(text[generated] === original[from]);

      const last = segments.at(-1);
      const goesOn =
        last?.isPrimary &&
        last.generated + last.length === generated &&
        last.original + last.length === from;
      if (goesOn && length > 0) last.length++;
      else segments.push({ generated, original: from, length, isPrimary: length > 0 });
    }
  }
  return segments;
}

/** A source map ends its lines at `\n` alone. */
function lineStarts(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}
