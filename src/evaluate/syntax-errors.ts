import { walk } from "../compiler/syntax.ts";
import { type Diagnostic, DtsrError } from "../errors.ts";
import { locate } from "../project/locate.ts";
import { type Build, build, queryNode, SEPARATOR } from "./build.ts";

/** The first syntax error tends to cause the rest. */
export const SYNTAX_ERRORS_SHOWN = 3;
export const SYNTAX_HINT = "Correct the syntax there, and run again.";

/** Throws unless the entry parses, and the query is exactly one type. */
export function assertParses(built: Build): void {
  const { plan, program, queryStart } = built;
  const { entry } = plan.workspace;
  const { expression, name } = plan.query;
  const problems = program.syntaxErrors([entry]);
  const node = queryNode(built);
  const isWhole = node && node.pos <= queryStart && node.pos >= queryStart - 1;
  const refuse = (diagnostics: Diagnostic[], hint: string): never => {
    throw new DtsrError("evaluation", diagnostics.slice(0, SYNTAX_ERRORS_SHOWN), hint);
  };
  const hint = "Give one type expression, as it would stand after `type T =`.";
  if (problems.length === 0 && isWhole) {
    // The parser takes `T?` and `*` in order to say later that they belong in comments.
    walk(node, (each) => {
      if (!program.syntax.kindOf(each).startsWith("JSDoc")) return;
      const message = "JSDoc types can only be used inside documentation comments.";
      refuse(
        [
          built.diagnose({
            code: 8020,
            message,
            file: entry,
            start: each.getStart(),
            end: each.end,
          }),
        ],
        hint,
      );
    });
    return;
  }

  // What the entry leaves open swallows the query, so its errors are told without that.
  const own = built
    .textOf(entry)
    .slice(0, built.textOf(entry).lastIndexOf(SEPARATOR, queryStart - 1));
  const ownProblems = build(plan, { texts: new Map([[entry, own]]) }).program.syntaxErrors([entry]);
  if (ownProblems.length > 0) refuse(ownProblems.map(built.diagnose), SYNTAX_HINT);
  if (problems.length > 0 && !/;\s*\w|^\s*(type|interface|import)\s+\w/.test(expression)) {
    refuse(problems.slice(0, 1).map(built.diagnose), hint);
  }
  const location = locate(name, expression, 0, expression.length);
  refuse([{ message: "this is not one type expression", code: problems[0]?.code, location }], hint);
}
