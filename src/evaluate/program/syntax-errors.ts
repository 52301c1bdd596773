import type { Problem, Program } from "../../compiler/seam.ts";
import { type Diagnostic, DtsrError } from "../../errors.ts";
import { linesOf } from "../../project/source/lines.ts";
import { isAboutTypeScriptSyntax } from "../query/javascript.ts";
import { docTypeErrors, syntaxErrorsAs } from "../query/parse.ts";
import { type Build, build, queryNode, withoutQuery } from "./build.ts";

/** The first syntax error tends to cause the rest. */
const SYNTAX_ERRORS_SHOWN = 3;

export const VALUE_HINT = "This is a value, and --eval takes a type. For its type, use --typeof.";

const EXPRESSION_HINTS = {
  type: "Give one type expression, as it would stand after `type T =`.",
  value: "Give one expression, as it would stand after `const value =`.",
};

export function syntaxFailure(
  diagnostics: readonly Diagnostic[],
  hint = "Correct the syntax there, and run again.",
): DtsrError {
  return new DtsrError("evaluation", diagnostics.slice(0, SYNTAX_ERRORS_SHOWN), hint);
}

/** The syntax errors that keep files from being read as they were meant. */
export function parseErrors(program: Program, files: readonly string[]): Problem[] {
  return program.syntaxErrors(files).filter((problem) => !isAboutTypeScriptSyntax(problem));
}

/** Throws unless the entry parses, and the query is exactly one expression. */
export function assertParses(built: Build): void {
  const { plan, program } = built;
  const { workspace, query } = plan;
  const { entry } = workspace;
  const problems = parseErrors(program, [entry]);
  const node = queryNode(built);

  if (problems.length === 0 && node) {
    const isWrittenType = query.kind === "type" && query.target === undefined;
    const docTypes = isWrittenType ? docTypeErrors(program.syntax, node) : [];
    if (docTypes.length === 0) return;
    throw syntaxFailure(docTypes.slice(0, 1).map(built.diagnose), expressionHint(built));
  }

  // A bracket that the entry leaves open swallows the query, so the entry is parsed without it.
  const alone = build(withoutQuery(plan));
  const ownProblems = parseErrors(alone.program, [entry]);
  if (ownProblems.length > 0) throw syntaxFailure(ownProblems.map(alone.diagnose));

  const isStatement = /;\s*\w|^\s*(type|interface|import|const|let)\s+\w/.test(query.expression);
  const [first] = problems;
  if (first && built.isAdded(first.start) && !isStatement) {
    throw syntaxFailure([built.diagnose(first)], expressionHint(built));
  }

  const message = `this is not one ${query.kind === "type" ? "type expression" : "expression"}`;
  const location = linesOf(query.expression).locate(query.name, 0, query.expression.length);
  throw syntaxFailure([{ message, code: first?.code, location }], expressionHint(built));
}

function expressionHint({ plan: { query, workspace } }: Build): string {
  const isValue =
    query.kind === "type" &&
    syntaxErrorsAs(workspace.compiler, "value", query.expression).length === 0;
  return isValue ? VALUE_HINT : EXPRESSION_HINTS[query.kind];
}
