/** A piece of a printed type. A comment is one of the printer's marks. */
export interface Token {
  kind: "string" | "template" | "number" | "word" | "punctuation" | "space" | "comment";
  text: string;
}

/** What stands between a pair of brackets: `{}`, `[]`, `()` or `<>`. */
export interface Brackets {
  kind: "group";
  open: string;
  /** Empty if the text ends before the group does. */
  close: string;
  parts: Part[];
}

export type Part = Token | Brackets;

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")", "<": ">" };

const SPACE = /\s+/;
const COMMENT = /\/\*.*?\*\//;
const NUMBER = /-?\d[\w.]*(?:(?<=e)[+-]\d+)?/;
const WORD = /[\p{ID_Continue}$#]+/u;
const PUNCTUATION = /=>|\.\.\.|[\s\S]/;

/** The kinds of token that are not quoted, in the order of the groups of `UNQUOTED`. */
const UNQUOTED_KINDS = ["space", "comment", "number", "word", "punctuation"] as const;
const UNQUOTED = new RegExp(
  [SPACE, COMMENT, NUMBER, WORD, PUNCTUATION].map(({ source }) => `(${source})`).join("|"),
  "uy",
);

/**
 * A printed type in pieces that join to the same text. A template literal is one piece with all its
 * placeholders.
 */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(text, at);
    tokens.push(token);
    at += token.text.length;
  }
  return tokens;
}

function tokenAt(text: string, at: number): Token {
  const first = text[at];
  if (first === '"' || first === "'" || first === "`") {
    const kind = first === "`" ? "template" : "string";
    return { kind, text: text.slice(at, literalEnd(text, at)) };
  }

  UNQUOTED.lastIndex = at;
  const match = UNQUOTED.exec(text) as RegExpExecArray;
  const kind = UNQUOTED_KINDS.find((_, index) => match[index + 1] !== undefined);
  return { kind: kind ?? "punctuation", text: match[0] };
}

function literalEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== text[start]) {
    if (text[start] === "`" && text.startsWith("${", at)) at = placeholderEnd(text, at + 1);
    else at += text[at] === "\\" ? 2 : 1;
  }
  return at + 1;
}

function placeholderEnd(text: string, brace: number): number {
  let at = brace;
  let depth = 0;
  do {
    const token = tokenAt(text, at);
    if (token.text === "{") depth++;
    if (token.text === "}") depth--;
    at += token.text.length;
  } while (depth > 0 && at < text.length);
  return at;
}

/** The tokens of a printed type, nested by their brackets. */
export function group(text: string): Part[] {
  const root: Brackets = { kind: "group", open: "", close: "", parts: [] };
  const stack = [root];

  for (const token of tokenize(text)) {
    const current = stack.at(-1) as Brackets;
    if (token.kind === "punctuation" && token.text in CLOSERS) {
      const opened: Brackets = { kind: "group", open: token.text, close: "", parts: [] };
      current.parts.push(opened);
      stack.push(opened);
    } else if (token.text === CLOSERS[current.open]) {
      current.close = token.text;
      stack.pop();
    } else {
      current.parts.push(token);
    }
  }
  return root.parts;
}

/** The text that some parts were made from. */
export function flatten(parts: readonly Part[]): string {
  const textOf = (part: Part) =>
    part.kind === "group" ? part.open + flatten(part.parts) + part.close : part.text;
  return parts.map(textOf).join("");
}

/** The text of a token. Empty for a group, and for no part. */
export function tokenText(part: Part | undefined): string {
  return part && part.kind !== "group" ? part.text : "";
}
