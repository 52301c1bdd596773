import { flatten, type Group, group, type Part } from "./tokens.ts";

const INDENT = "  ";

/** A printed type, broken over lines and indented to fit `width` columns where it can. Only white space changes. */
export function layOut(text: string, width: number): string {
  if (text.length <= width) return text;
  const lengths = new Map<Group, number>();
  const lengthOf = (parts: Part[]): number =>
    parts.reduce((sum, part) => sum + partLength(part), 0);
  const partLength = (part: Part): number => {
    if (part.kind !== "group") return part.text.length;
    if (!lengths.has(part))
      lengths.set(part, part.open.length + lengthOf(part.parts) + part.close.length);
    return lengths.get(part) as number;
  };
  const lines = [""];
  const line = (): string => lines.at(-1) as string;
  const write = (piece: string): void => void lines.push(lines.pop() + piece);
  const newLine = (indent: string): void =>
    void lines.push((lines.pop() as string).trimEnd(), indent);

  /** One member, element or whole type. `after` is the room to keep for what follows it on its last line. */
  function writeType(parts: Part[], indent: string, after: number): void {
    // The bars in a conditional type belong to its parts, and would read as its own.
    const alternatives = parts.some((part) => isText(part, "extends"))
      ? [parts]
      : splitBefore(parts, "|");
    if (line().length + lengthOf(parts) + after <= width || alternatives.length === 1) {
      writeRun(parts, indent, after);
      return;
    }
    // `name: a | b` keeps its name, and the members line up below it.
    const first = alternatives[0] as Part[];
    const start = first.findLastIndex((part) => isText(part, ":") || isText(part, "=>")) + 1;
    const inner = start > 0 ? indent + INDENT : indent;
    writeRun(first.slice(0, start), indent, 0);
    if (start > 0) newLine(inner);
    // A leading bar is valid only where a type begins.
    const begins = !first
      .slice(start)
      .some((part) => /^(\?|\.\.\.|is|in|=)$/.test(part.kind === "group" ? "" : part.text));
    if (begins) write("| ");
    alternatives[0] = first.slice(start);
    alternatives.forEach((alternative, index) => {
      if (index > 0) newLine(inner);
      writeRun(trim(alternative), inner + INDENT, index === alternatives.length - 1 ? after : 0);
    });
  }

  function writeRun(parts: Part[], indent: string, after: number): void {
    for (const [index, part] of parts.entries()) {
      if (part.kind !== "group") {
        write(part.text);
        continue;
      }
      const next = parts.findIndex(
        (other, at) => at > index && other.kind === "group" && other.parts.length > 0,
      );
      const following =
        next < 0
          ? lengthOf(parts.slice(index + 1)) + after
          : lengthOf(parts.slice(index + 1, next)) + 1;
      const items = splitItems(part.parts);
      if (items.length === 0 || line().length + partLength(part) + following <= width) {
        write(flatten([part]));
        continue;
      }
      write(part.open);
      for (const item of items) {
        newLine(indent + INDENT);
        const separator =
          isText(item.at(-1), ";") || isText(item.at(-1), ",") ? item.splice(-1) : [];
        writeType(item, indent + INDENT, separator.length);
        write(flatten(separator));
      }
      newLine(indent);
      write(part.close);
    }
  }

  writeType(group(text), "", 0);
  return lines.join("\n");
}

function isText(part: Part | undefined, text: string): boolean {
  return part !== undefined && part.kind !== "group" && part.text === text;
}

function trim(parts: Part[]): Part[] {
  return parts.slice(
    parts[0]?.kind === "space" ? 1 : 0,
    parts.at(-1)?.kind === "space" ? -1 : undefined,
  );
}

function splitBefore(parts: Part[], text: string): Part[][] {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (isText(part, text)) runs.push([]);
    runs.at(-1)?.push(part);
  }
  return runs;
}

/** The members or elements of a group, each with its separator. */
function splitItems(parts: Part[]): Part[][] {
  const items: Part[][] = [[]];
  for (const part of parts) {
    items.at(-1)?.push(part);
    if (isText(part, ";") || isText(part, ",")) items.push([]);
  }
  return items.map(trim).filter((item) => item.length > 0);
}
