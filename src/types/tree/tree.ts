// A printed type is a tree: a list of tokens and brackets, where each pair of brackets holds such a
// list. The printer builds one, and `parse` reads one from a text of the compiler or of a snapshot.
// Laying out, shortening and comparing all work on that.

/**
 * A comment is one of the printer's marks. A template literal is one token, with its placeholders.
 */
export interface Token {
  kind: "string" | "template" | "number" | "word" | "punctuation" | "space" | "comment";
  text: string;
}

/** A pair of `{}`, `[]`, `()` or `<>`, with what stands between them. */
export interface Brackets {
  kind: "brackets";
  open: string;
  /** Empty if a text ends before its brackets do. */
  close: string;
  parts: Tree;
  text: string;
}

export type Part = Token | Brackets;

export type Tree = readonly Part[];

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")", "<": ">" };

export function render(tree: Tree): string {
  let text = "";
  for (const part of tree) text += part.text;
  return text;
}

export function brackets(open: string, parts: Tree, close = CLOSERS[open] as string): Brackets {
  return { kind: "brackets", open, close, parts, text: open + render(parts) + close };
}

/** Turns the brackets among some tokens into `Brackets`. */
export function nest(parts: Tree): Tree {
  const outer: { open: string; parts: Part[] }[] = [];
  let current = { open: "", parts: [] as Part[] };
  function close(text: string): void {
    const inner = brackets(current.open, current.parts, text);
    current = outer.pop() as typeof current;
    current.parts.push(inner);
  }

  for (const part of parts) {
    if (part.kind !== "punctuation") current.parts.push(part);
    else if (part.text === CLOSERS[current.open]) close(part.text);
    else if (part.text in CLOSERS) {
      outer.push(current);
      current = { open: part.text, parts: [] };
    } else current.parts.push(part);
  }
  while (outer.length > 0) close("");
  return current.parts;
}

export function isBrackets(part: Part | undefined, open: string): part is Brackets {
  return part?.kind === "brackets" && part.open === open;
}

/** The text of a token. Empty for brackets, and for no part. */
export function tokenText(part: Part | undefined): string {
  return part && part.kind !== "brackets" ? part.text : "";
}

/** Cuts a list after each of these separators. The last run is empty if the list ends in one. */
export function splitAfter(tree: Tree, ...separators: string[]): Part[][] {
  const runs: Part[][] = [[]];
  for (const part of tree) {
    runs.at(-1)?.push(part);
    if (separators.includes(tokenText(part))) runs.push([]);
  }
  return runs;
}
