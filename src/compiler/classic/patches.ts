import type { Edit } from "../../edits.ts";

/** A typescript.js as it is on disk. */
export interface CompilerSource {
  file: string;
  text: string;
  /** The offset of the first member of the object that `createTypeChecker` returns. */
  checkerStart: number;
}

/**
 * Changes to the compiler's text, by name. A change has no edits where the compiler lacks any of
 * the text that it replaces or relies on.
 */
export type Patches = Record<string, Edit[]>;

/** Where `code` first stands after an offset. Its lines may be indented in any way. */
export function findCode(text: string, code: string, from: number): Omit<Edit, "text"> | undefined {
  const [first = "", ...others] = code.split("\n").map((line) => line.trim());
  const start = text.indexOf(first, from);
  // A match must not start in the middle of a longer name.
  if (start < 0 || /[\w$.]/.test(text[start - 1] ?? "")) return undefined;

  let end = start + first.length;
  for (const line of others) {
    while (/\s/.test(text[end] ?? "")) end++;
    if (!text.startsWith(line, end)) return undefined;
    end += line.length;
  }
  return { start, end };
}
