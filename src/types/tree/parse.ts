import { nest, type Token, type Tree } from "./tree.ts";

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

/** The tokens of a text, with its brackets among them. */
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

/** The tree of a type's text. Any text has one, and `render` gives the text back. */
export function parse(text: string): Tree {
  return nest(tokenize(text));
}
