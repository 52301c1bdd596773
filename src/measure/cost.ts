import type { Program } from "../compiler/seam.ts";
import {
  closest,
  fileOf,
  type Node,
  nodeAt,
  type SourceFile,
  type Syntax,
  walk,
} from "../compiler/syntax.ts";
import { compute } from "./compute.ts";

/** What declares a test or starts an assertion, in dtsr and in the runners that it works in. */
const TESTING = /^(test|it|specify|describe|suite|bench|declareTest|t?expect([A-Z]\w*)?)$/;

/** For each test file, which of its statements are the baseline. */
const baselines = new WeakMap<SourceFile, number[]>();

/**
 * The instantiations that a node of a test file adds to those of the file's top-level statements.
 * Each measurement has a checker of its own, so nothing that was checked before can change it.
 */
export function costOf(program: Program, subject: Node): number {
  const tree = subject.getSourceFile();
  const baseline =
    baselines.get(tree) ??
    tree.statements.flatMap((each, index) => (holdsTests(program.syntax, each) ? [] : index));
  baselines.set(tree, baseline);
  const fresh = program.withNewChecker();
  try {
    const own = fresh.sourceFile(fileOf(subject)) as SourceFile;
    const node = closest(
      nodeAt(own, subject.pos),
      ({ end, kind }) => end === subject.end && kind === subject.kind,
    );
    const statements = baseline.map((index) => own.statements[index] as Node);
    compute(fresh, statements);
    const before = fresh.counts().instantiations;
    fresh.checker.typeAt(node as Node);
    compute(fresh, [node as Node]);
    return fresh.counts().instantiations - before;
  } finally {
    fresh.dispose();
  }
}

/** Goes by spelling, since a runner's own `test` is not dtsr's. */
function holdsTests(syntax: Syntax, statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    if (syntax.is(node, "PropertyAccessExpression") && /^(not$|to[A-Z])/.test(node.name.text)) {
      found ||=
        syntax.is(node.expression, "PropertyAccessExpression") &&
        node.expression.name.text === "type";
    } else if (syntax.is(node, "CallExpression")) {
      const [title, ...rest] = node.arguments;
      const isTitled =
        syntax.is(title, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression") &&
        rest.some((each) => syntax.is(each, "ArrowFunction", "FunctionExpression"));
      const standsAlone = syntax.is(
        node.parent,
        "ExpressionStatement",
        "AwaitExpression",
        "ArrowFunction",
      );
      found ||= standsAlone && (isTitled || TESTING.test(firstName(syntax, node)));
    }
    return !found;
  });
  return found;
}

/** The name that a chain of calls and properties starts with. */
function firstName(syntax: Syntax, node: Node): string {
  if (syntax.is(node, "CallExpression", "PropertyAccessExpression"))
    return firstName(syntax, node.expression);
  return syntax.is(node, "Identifier") ? node.text : "";
}
