// Counts the branches of conditional types that tests take, where the compiler has a counter.
import type { Compiler } from "../../compiler/seam.ts";
import {
  closest,
  type Node,
  type NodeOf,
  type SourceFile,
  type Syntax,
  walk,
} from "../../compiler/syntax.ts";
import { realPathOf } from "../../paths.ts";
import { isInstalled, isJavaScript } from "../../project/source/kind.ts";
import type { BranchCounts } from "../model/plan.ts";
import { collect } from "./collect.ts";
import { select } from "./selection.ts";
import type { Session } from "./session.ts";

/** A test file without these words runs whole, unless a name filter is given. */
const MAY_SKIP = /\.\s*(skip|only|todo)\b|@(dtsr|tstyche)\b/;

/** The conditional types of a file, in the order that they start. JavaScript has them in JSDoc. */
export function conditionalTypesIn(syntax: Syntax, tree: SourceFile): NodeOf<"ConditionalType">[] {
  const found = new Set<NodeOf<"ConditionalType">>();
  const readsJsDoc = isJavaScript(tree.fileName);
  function visit(node: Node): void {
    if (syntax.is(node, "ConditionalType")) found.add(node);
    if (readsJsDoc) for (const each of (node as { jsDoc?: Node[] }).jsDoc ?? []) walk(each, visit);
  }
  walk(tree, visit);
  return [...found];
}

/** Runs the check of a test file. What the compiler takes for its skipped tests does not count. */
export function countingBranches<Result>(
  session: Session,
  file: string,
  check: () => Result,
): Result {
  const { branches } = session.compiler;
  if (!branches) return check();

  const skipped = skippedCode(session, file);
  return branches.count(
    check,
    (node) => skipped.size > 0 && !!closest(node, (each) => skipped.has(each)),
  );
}

/** Another checker finds the tests, so that the session's meets the types in its usual order. */
function skippedCode(session: Session, file: string): Set<Node> {
  const { compiler, program, filter } = session;
  const source = session.sourceOf(file);
  const tree = program.sourceFile(file);
  const maySkip = (filter.only ?? filter.skip) !== undefined || MAY_SKIP.test(source.text);
  if (!tree || !maySkip) return new Set();

  const other = { ...program, ...program.withNewChecker() };
  const items = collect({ ...session, program: other }, tree, source);
  const { runs } = select(items, source, compiler.version, filter);
  other.dispose();

  // An assertion's probes stand beside it, after commas.
  const withProbes = (node: Node): Node =>
    program.syntax.is(
      node.parent,
      "BinaryExpression",
      "ParenthesizedExpression",
      "ExpressionStatement",
    )
      ? withProbes(node.parent)
      : node;
  return new Set(
    items.flatMap((item) => (item.kind === "comment" || runs(item) ? [] : withProbes(item.node))),
  );
}

/** What has been counted since the last call, outside installed packages. */
export function takeBranchCounts({ branches, syntax }: Compiler): BranchCounts | undefined {
  if (!branches) return undefined;
  const counts = branches.take();
  const trees = new Set([...counts.keys()].map((node) => node.getSourceFile()));
  return Object.fromEntries(
    [...trees]
      .filter(({ fileName }) => !isInstalled(fileName))
      .map((tree) => [
        realPathOf(tree.fileName),
        conditionalTypesIn(syntax, tree).flatMap((node) => counts.get(node) ?? [0, 0]),
      ]),
  );
}
