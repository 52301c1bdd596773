import type { Compiler, Problem } from "../../compiler/seam.ts";
import { type Node, type Syntax, walk } from "../../compiler/syntax.ts";
import { absolute } from "../../paths.ts";
import type { Query } from "./query.ts";

/** The syntax errors of a text on its own. */
export function syntaxErrorsIn(compiler: Compiler, text: string): Problem[] {
  return compiler.syntaxErrors(absolute("/__dtsr_text.ts"), text);
}

/** The syntax errors of a text as a type or as a value. Offsets count from the text's start. */
export function syntaxErrorsAs(compiler: Compiler, kind: Query["kind"], text: string): Problem[] {
  const opening = kind === "type" ? "type T = " : "export const value = ";
  const whole = opening + text;
  const problems = syntaxErrorsIn(compiler, whole);

  if (problems.length === 0 && kind === "type" && /[!?*]/.test(text)) {
    const tree = compiler.parse(absolute("/__dtsr_text.ts"), whole);
    problems.push(...docTypeErrors(compiler.syntax, tree));
  }
  return problems.map((problem) => ({
    ...problem,
    start: problem.start - opening.length,
    end: problem.end - opening.length,
  }));
}

/** The parser accepts types such as `T?` and `*`, and leaves it to the checker to refuse them. */
export function docTypeErrors(syntax: Syntax, root: Node): Problem[] {
  const problems: Problem[] = [];
  walk(root, (node) => {
    if (!syntax.kindOf(node).startsWith("JSDoc")) return true;
    problems.push({
      code: 8020,
      message: "JSDoc types can only be used inside documentation comments.",
      file: node.getSourceFile().fileName,
      start: node.getStart(),
      end: node.end,
    });
    return false;
  });
  return problems;
}
