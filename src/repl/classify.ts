import type { Compiler, Problem } from "../compiler/seam.ts";
import type { Input } from "../evaluate/query/input.ts";
import { syntaxErrorsAs, syntaxErrorsIn } from "../evaluate/query/parse.ts";

const TRIVIA = String.raw`(?:\s|//[^\r\n]*(?![^\r\n])|/\*(?:(?!\*/)[^])*\*/)`;
const BLANK = new RegExp(`^(?:${TRIVIA}|;)*$`);

/** `type`, `module` and their kin can also be names, as in `type("a")` or `module.exports`. */
const KEYWORD = "type|interface|declare|export|const|let|var|class|enum|namespace|module|function";
const DECLARATION = new RegExp(
  String.raw`^${TRIVIA}*(?:(?:${KEYWORD})(?![\w$.<]|\s*\()|abstract\s+class\b` +
    String.raw`|async\s+function\b|import\b(?!\s*[(.]))`,
);

/** The errors for a template or a comment that has no end yet. */
const UNTERMINATED = new Set([1160, 1010]);
const UNTERMINATED_STRING = 1002;

export type Reading =
  | { kind: "nothing" }
  | { kind: "declarations"; problems: Problem[]; unfinished: boolean }
  | { kind: "expression"; as: Input["expressionKind"]; unfinished: boolean };

export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** What a text that was typed is. It is unfinished if more lines could put it right. */
export function classify(compiler: Compiler, text: string): Reading {
  if (isBlank(text)) return { kind: "nothing" };
  if (DECLARATION.test(text)) {
    const problems = syntaxErrorsIn(compiler, text);
    return { kind: "declarations", problems, unfinished: endsTooEarly(text, problems[0]) };
  }

  const [asType] = syntaxErrorsAs(compiler, "type", text);
  const [asValue] = syntaxErrorsAs(compiler, "value", text);
  if (!asType) return { kind: "expression", as: asValue ? "type" : "either", unfinished: false };

  // `F<1` is a valid comparison too, but people put spaces around those.
  const typeGoesOn = endsTooEarly(text, asType);
  if (!asValue && (!typeGoesOn || /\s<\s/.test(text))) {
    return { kind: "expression", as: "value", unfinished: false };
  }

  // The reading that gets further has the more useful error.
  const as = asValue && asValue.start > asType.start ? "value" : "type";
  return { kind: "expression", as, unfinished: typeGoesOn || endsTooEarly(text, asValue) };
}

/** Whether a text's first syntax error lies at its end. */
function endsTooEarly(text: string, first: Problem | undefined): boolean {
  // A string cannot go on in the next line.
  if (!first || first.code === UNTERMINATED_STRING) return false;
  const rest = text.slice(Math.max(first.start, 0));
  return UNTERMINATED.has(first.code) || (isBlank(rest) && !rest.trimStart().startsWith(";"));
}
