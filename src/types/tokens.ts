export interface Token {
  kind: "string" | "template" | "number" | "word" | "punctuation" | "space" | "comment";
  text: string;
}

/** What stands between a pair of brackets: `{}`, `[]`, `()` or `<>`. */
export interface Group {
  kind: "group";
  open: string;
  close: string;
  parts: Part[];
}

export type Part = Token | Group;

const CLOSERS: Record<string, string> = { "{": "}", "[": "]", "(": ")", "<": ">" };
const SIMPLE = /(\s+)|(-?\d[\w.]*(?:(?<=e)[+-]\d+)?)|([\p{ID_Continue}$#]+)|=>|\.\.\.|[\s\S]/uy;

/** A printed type in pieces that join to the same text. A template literal is one piece, placeholders and all. */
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
    return {
      kind: first === "`" ? "template" : "string",
      text: text.slice(at, literalEnd(text, at)),
    };
  }
  SIMPLE.lastIndex = at;
  const [whole, space, number, word] = SIMPLE.exec(text) as RegExpExecArray;
  return { kind: space ? "space" : number ? "number" : word ? "word" : "punctuation", text: whole };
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
    depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
    at += token.text.length;
  } while (depth > 0 && at < text.length);
  return at;
}

/** The tokens of a printed type, nested by their brackets. */
export function group(text: string): Part[] {
  const root: Group = { kind: "group", open: "", close: "", parts: [] };
  const stack = [root];
  for (const token of tokenize(text)) {
    const current = stack.at(-1) as Group;
    if (token.kind === "punctuation" && token.text in CLOSERS) {
      const opened: Group = { kind: "group", open: token.text, close: "", parts: [] };
      current.parts.push(opened);
      stack.push(opened);
    } else if (token.text === CLOSERS[current.open]) {
      current.close = token.text;
      stack.pop();
    } else current.parts.push(token);
  }
  return root.parts;
}
