import type ts from "typescript";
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

/** The functions that declare a test or start an assertion, in dtsr and in unit test runners. */
const TEST_FUNCTIONS = /^(test|it|specify|describe|suite|bench|declareTest|t?expect([A-Z]\w*)?)$/;

/** For each test file, the positions of the top-level statements that hold no tests. */
const baselines = new WeakMap<SourceFile, number[]>();

/**
 * The instantiations that a node of a test file adds to those of the file's top-level statements.
 * Each measurement has a checker of its own, so nothing that was checked before can change it.
 */
export function costOf(program: Program, subject: Node): number {
  const baseline = baselineOf(program.syntax, subject.getSourceFile());
  const fresh = program.withNewChecker();

  try {
    // On the native compiler, a new checker has nodes of its own.
    const tree = fresh.sourceFile(fileOf(subject)) as SourceFile;
    const isSubject = ({ end, kind }: Node): boolean =>
      end === subject.end && kind === subject.kind;
    const node = closest(nodeAt(tree, subject.pos), isSubject) as Node;

    // A subject that was computed as a part of the baseline would seem to cost nothing.
    const statements = baseline
      .map((index) => tree.statements[index] as Node)
      .filter(({ pos, end }) => end <= subject.pos || subject.end <= pos);
    compute(fresh, statements);

    const before = fresh.counts().instantiations;
    fresh.checker.typeAt(node);
    compute(fresh, [node]);
    return fresh.counts().instantiations - before;
  } finally {
    fresh.dispose();
  }
}

function baselineOf(syntax: Syntax, tree: SourceFile): number[] {
  const baseline =
    baselines.get(tree) ??
    tree.statements.flatMap((statement, index) => (holdsTests(syntax, statement) ? [] : index));
  baselines.set(tree, baseline);
  return baseline;
}

/** Goes by spelling, since the `test` of a unit test runner can come from anywhere. */
function holdsTests(syntax: Syntax, statement: Node): boolean {
  let found = false;
  walk(statement, (node) => {
    found ||=
      isMatcher(syntax, node) || (syntax.is(node, "CallExpression") && isTest(syntax, node));
    return !found;
  });
  return found;
}

/** Whether a node ends in `.type.not`, or in a matcher such as `.type.toBe`. */
function isMatcher(syntax: Syntax, node: Node): boolean {
  return (
    syntax.is(node, "PropertyAccessExpression") &&
    /^(not$|to[A-Z])/.test(node.name.text) &&
    syntax.is(node.expression, "PropertyAccessExpression") &&
    node.expression.name.text === "type"
  );
}

/** Whether a call stands alone, and is of a test function or takes a title and a body. */
function isTest(syntax: Syntax, call: ts.CallExpression): boolean {
  if (!syntax.is(call.parent, "ExpressionStatement", "AwaitExpression", "ArrowFunction")) {
    return false;
  }

  const [title, ...rest] = call.arguments;
  const hasTitleAndBody =
    syntax.is(title, "StringLiteral", "NoSubstitutionTemplateLiteral", "TemplateExpression") &&
    rest.some((argument) => syntax.is(argument, "ArrowFunction", "FunctionExpression"));
  return hasTitleAndBody || TEST_FUNCTIONS.test(firstName(syntax, call));
}

/** The name that a chain of calls and properties starts with. */
function firstName(syntax: Syntax, node: Node): string {
  if (syntax.is(node, "CallExpression", "PropertyAccessExpression")) {
    return firstName(syntax, node.expression);
  }
  return syntax.is(node, "Identifier") ? node.text : "";
}
