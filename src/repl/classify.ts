import type { Compiler, Problem } from "../compiler/seam.ts";
import { absolute } from "../paths.ts";

const TRIVIA = String.raw`(?:\s|//[^\r\n]*(?![^\r\n])|/\*(?:(?!\*/)[^])*\*/)`;
const BLANK = new RegExp(`^(?:${TRIVIA}|;)*$`);
const KEYWORD =
  "type|interface|declare|export|const|let|var|class|enum|namespace|module|function|async";
const DECLARATION = new RegExp(
  String.raw`^${TRIVIA}*(?:(?:${KEYWORD})(?![\w$.<])|abstract\s+class\b|import\b(?!\s*\())`,
);

/** The errors for a template or a comment that has no end yet. */
const UNTERMINATED = new Set([1160, 1010]);

export interface Reading {
  kind: "nothing" | "expression" | "declarations";
  /** Its syntax errors. */
  problems: Problem[];
  /** It goes wrong only where it ends, so more lines may put it right. */
  unfinished: boolean;
}

export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** What a text that was typed is. With `isFile`, it can only be declarations. */
export function classify(compiler: Compiler, text: string, isFile = false): Reading {
  if (isBlank(text)) return { kind: "nothing", problems: [], unfinished: false };
  const kind = isFile || DECLARATION.test(text) ? "declarations" : "expression";
  const opening = kind === "expression" ? "type T = " : "";
  const file = absolute("/__dtsr_typed.ts");
  const config = compiler.configFrom(
    { compilerOptions: { noLib: true, noResolve: true, types: [] }, files: [] },
    "/",
  );
  const program = compiler.createProgram({
    config,
    roots: [file],
    overlay: new Map([[file, opening + text]]),
  });
  const problems = program.syntaxErrors([file]);
  program.dispose();
  const [first] = problems;
  const atEnd =
    first &&
    (UNTERMINATED.has(first.code) ||
      isBlank((opening + text).slice(first.start).replace(";", "_")));
  // A string ends with its line.
  return { kind, problems, unfinished: Boolean(atEnd) && first?.code !== 1002 };
}
