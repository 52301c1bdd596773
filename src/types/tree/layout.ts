import { type Brackets, type Part, render, splitAfter, type Tree, tokenText } from "./tree.ts";

const INDENT = "  ";

/** What can stand before the first member of a union, so that a leading `|` would not parse. */
const NOT_A_START = /^(\?|\.\.\.|is|in|=)$/;

/**
 * A printed type, broken over lines and indented to fit `width` columns where it can. Only white
 * space changes, and a union that is broken gets a leading `|`.
 */
export function layOut(tree: Tree, width: number): string {
  if (lengthOf(tree) <= width) return render(tree);

  const lines: string[] = [];
  let line = "";

  function newLine(indent: string): void {
    lines.push(line.trimEnd());
    line = indent;
  }

  /** One member, element or whole type. `after` is the room to keep free on its last line. */
  function writeType(parts: Tree, indent: string, after: number): void {
    // A `|` in a conditional type belongs to one of its parts, so do not break the line at it.
    const isConditional = parts.some((part) => tokenText(part) === "extends");
    const alternatives = isConditional ? [parts] : splitBeforeBars(parts);

    const fits = line.length + lengthOf(parts) + after <= width;
    if (fits || alternatives.length === 1) writeRun(parts, indent, after);
    else writeUnion(alternatives, indent, after);
  }

  /** In `name: a | b`, the name stays on its line, and the members line up below it. */
  function writeUnion([first = [], ...others]: Tree[], indent: string, after: number): void {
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

  /** Parts on one line, except for the contents of brackets that do not fit there. */
  function writeRun(parts: Tree, indent: string, after: number): void {
    for (const [at, part] of parts.entries()) {
      const staysOnLine =
        part.kind !== "brackets" ||
        part.parts.every(({ kind }) => kind === "space") ||
        line.length + part.text.length + roomAfter(parts, at, after) <= width;

      if (staysOnLine) line += part.text;
      else writeBrackets(part, indent);
    }
  }

  /** The length of what follows a part, up to the next place where the line can break. */
  function roomAfter(parts: Tree, at: number, after: number): number {
    const canBreak = (part: Part | undefined) => part?.kind === "brackets" && part.parts.length > 0;
    let next = at + 1;
    while (next < parts.length && !canBreak(parts[next])) next++;

    const openingBracket = 1;
    return lengthOf(parts.slice(at + 1, next)) + (next < parts.length ? openingBracket : after);
  }

  function writeBrackets({ open, parts, close }: Brackets, indent: string): void {
    line += open;
    const items = splitAfter(parts, ";", ",").map(trim);
    for (const item of items.filter(({ length }) => length > 0)) {
      const separator = isSeparator(item.at(-1)) ? render(item.splice(-1)) : "";
      newLine(indent + INDENT);
      writeType(item, indent + INDENT, separator.length);
      line += separator;
    }
    newLine(indent);
    line += close;
  }

  writeType(tree, "", 0);
  return [...lines, line].join("\n");
}

function lengthOf(parts: Tree): number {
  return render(parts).length;
}

function isSeparator(part: Part | undefined): boolean {
  return /^[;,]$/.test(tokenText(part));
}

function trim(parts: Tree): Part[] {
  const start = parts[0]?.kind === "space" ? 1 : 0;
  return parts.slice(start, parts.at(-1)?.kind === "space" ? -1 : undefined);
}

function splitBeforeBars(parts: Tree): Part[][] {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (tokenText(part) === "|") runs.push([]);
    runs.at(-1)?.push(part);
  }
  return runs;
}
