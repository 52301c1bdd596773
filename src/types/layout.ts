import { memoize } from "../memoize.ts";
import { type Brackets, flatten, group, type Part, tokenText } from "./tokens.ts";

const INDENT = "  ";

/** What can stand before the first member of a union, so that a leading `|` would not parse. */
const NOT_A_START = /^(\?|\.\.\.|is|in|=)$/;

/**
 * A printed type, broken over lines and indented to fit `width` columns where it can. Only white
 * space changes, and a union that is broken gets a leading `|`.
 */
export function layOut(text: string, width: number): string {
  if (text.length <= width) return text;

  const lines: string[] = [];
  let line = "";

  const groupLength = memoize(
    ({ open, parts, close }: Brackets): number => open.length + lengthOf(parts) + close.length,
  );

  function lengthOf(parts: readonly Part[]): number {
    const lengths = parts.map((part) =>
      part.kind === "group" ? groupLength(part) : part.text.length,
    );
    return lengths.reduce((sum, length) => sum + length, 0);
  }

  function newLine(indent: string): void {
    lines.push(line.trimEnd());
    line = indent;
  }

  /** One member, element or whole type. `after` is the room to keep free on its last line. */
  function writeType(parts: Part[], indent: string, after: number): void {
    // A `|` in a conditional type belongs to one of its parts, so do not break the line at it.
    const isConditional = parts.some((part) => tokenText(part) === "extends");
    const alternatives = isConditional ? [parts] : splitBeforeBars(parts);

    const fits = line.length + lengthOf(parts) + after <= width;
    if (fits || alternatives.length === 1) writeRun(parts, indent, after);
    else writeUnion(alternatives, indent, after);
  }

  /** In `name: a | b`, the name stays on its line, and the members line up below it. */
  function writeUnion([first = [], ...others]: Part[][], indent: string, after: number): void {
    const start = first.findLastIndex((part) => /^(:|=>)$/.test(tokenText(part))) + 1;
    const inner = start > 0 ? indent + INDENT : indent;
    writeRun(first.slice(0, start), indent, 0);
    if (start > 0) newLine(inner);

    const firstMember = first.slice(start);
    if (!firstMember.some((part) => NOT_A_START.test(tokenText(part)))) line += "| ";

    for (const [at, member] of [firstMember, ...others].entries()) {
      if (at > 0) newLine(inner);
      writeRun(trim(member), inner + INDENT, at === others.length ? after : 0);
    }
  }

  /** Parts on one line, except for the contents of each group that does not fit there. */
  function writeRun(parts: Part[], indent: string, after: number): void {
    for (const [at, part] of parts.entries()) {
      const staysOnLine =
        part.kind !== "group" ||
        part.parts.every(({ kind }) => kind === "space") ||
        line.length + groupLength(part) + roomAfter(parts, at, after) <= width;

      if (staysOnLine) line += flatten([part]);
      else writeGroup(part, indent);
    }
  }

  /** The length of what follows a part, up to the next place where the line can break. */
  function roomAfter(parts: readonly Part[], at: number, after: number): number {
    const canBreak = (part: Part | undefined) => part?.kind === "group" && part.parts.length > 0;
    let next = at + 1;
    while (next < parts.length && !canBreak(parts[next])) next++;

    const openingBracket = 1;
    return lengthOf(parts.slice(at + 1, next)) + (next < parts.length ? openingBracket : after);
  }

  function writeGroup({ open, parts, close }: Brackets, indent: string): void {
    line += open;
    for (const item of splitItems(parts)) {
      const separator = isSeparator(item.at(-1)) ? flatten(item.splice(-1)) : "";
      newLine(indent + INDENT);
      writeType(item, indent + INDENT, separator.length);
      line += separator;
    }
    newLine(indent);
    line += close;
  }

  writeType(group(text), "", 0);
  return [...lines, line].join("\n");
}

function isSeparator(part: Part | undefined): boolean {
  return /^[;,]$/.test(tokenText(part));
}

function trim(parts: Part[]): Part[] {
  const start = parts[0]?.kind === "space" ? 1 : 0;
  return parts.slice(start, parts.at(-1)?.kind === "space" ? -1 : undefined);
}

function splitBeforeBars(parts: Part[]): Part[][] {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (tokenText(part) === "|") runs.push([]);
    runs.at(-1)?.push(part);
  }
  return runs;
}

/** The members or elements of a group, each with its separator. */
function splitItems(parts: Part[]): Part[][] {
  const items: Part[][] = [[]];
  for (const part of parts) {
    items.at(-1)?.push(part);
    if (isSeparator(part)) items.push([]);
  }
  return items.map(trim).filter((item) => item.length > 0);
}
