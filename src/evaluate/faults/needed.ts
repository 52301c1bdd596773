import { closest, fileOf, isWithin, type Node, type Syntax } from "../../compiler/syntax.ts";
import { wordsOf } from "../../quote.ts";
import { dottedNameOf } from "../place/type.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { type CallNode, calleeOf } from "../reach/contents.ts";
import { type Mark, type Replaced, type StandIn, withStandIns } from "./stand-ins.ts";
import type { Suspect } from "./suspect.ts";

export interface Trial<Result> {
  /** The suspects that the compiler needed for the work, or that the query asks about. */
  needed: Suspect[];
  /** Whether the query asks about the very name of a suspect. */
  asksAboutSuspect: boolean;
  /** What the work gave. Undefined if there was nothing to replace. */
  result: Result | undefined;
}

/** Runs `work` on a program in which the suspects are replaced, to learn which of them it needs. */
export function trySuspects<Result>(
  prepared: Prepared,
  suspects: readonly Suspect[],
  standIn: StandIn,
  work: (replaced: Replaced) => Result,
): Trial<Result> {
  const { program, plan, node: query } = prepared;
  const asked = suspects.filter(
    (suspect) => plan.query.target !== undefined && isAboutTarget(program.syntax, suspect, query),
  );

  // The query cannot depend on a name or a callee that it is a part of.
  const holdsQuery = ({ node }: Mark): boolean =>
    isWithin(query, node) && (plan.query.target !== undefined || node !== query);
  const marks = suspects
    .filter((suspect) => !isIrrelevantCallStatement(prepared, suspect))
    .map((suspect) => {
      const isByCallee = suspect.position === "callee";
      return { suspect, node: isByCallee ? calleeOf(suspect.node as CallNode) : suspect.node };
    })
    .filter((mark) => !holdsQuery(mark));

  const outcome =
    marks.length > 0 ? withStandIns(prepared, withoutNesting(marks), standIn, work) : undefined;
  // A call may fail only because a call in its callee has, so those are reported too.
  const withInnerCalls = (outcome?.needed ?? []).flatMap(({ suspect, node }) => [
    ...suspects.filter((each) => suspect.causes && each.causes && isWithin(each.node, node)),
    suspect,
  ]);
  const needed = [...withInnerCalls, ...asked];
  return { needed, asksAboutSuspect: asked.length > 0, result: outcome?.result };
}

/** Whether a suspect is the name at the place that is asked about. */
function isAboutTarget(syntax: Syntax, { node, reference }: Suspect, target: Node): boolean {
  const name = dottedNameOf(syntax, target);
  const isTypeName =
    node === name.parent &&
    syntax.is(node, "TypeReference", "TypeQuery", "ImportType", "ExpressionWithTypeArguments");
  return node === name || isTypeName || (reference?.head === target && reference.unresolved);
}

/**
 * Whether a suspect is the callee of a statement such as `log(x);` that cannot affect the query. To
 * narrow a variable, the compiler looks at each such call before it, in case it asserts a type or
 * never returns. That is likely only for an unknown function that ends a branch, or for an imported
 * one that is given the variable.
 * See `getEffectsSignature` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
function isIrrelevantCallStatement(
  { program: { syntax }, node: query }: Prepared,
  suspect: Suspect,
): boolean {
  let callee = suspect.position === "callee" ? calleeOf(suspect.node as CallNode) : suspect.node;
  while (syntax.is(callee.parent, "PropertyAccessExpression")) callee = callee.parent;
  const call = callee.parent;
  if (!syntax.is(call, "CallExpression") || call.expression !== callee) return false;
  const statement = call.parent;
  if (!syntax.is(statement, "ExpressionStatement") || isWithin(query, call)) return false;
  if (suspect.sign === "call") return true;

  const { parent } = statement;
  const isLast = syntax.is(parent, "Block") && parent.statements.at(-1) === statement;
  const endsBranch = syntax.is(isLast ? parent.parent : parent, "IfStatement", "CatchClause");
  const words = wordsOf(query.getText());
  const isImported = (suspect.reference?.trail.length ?? 0) > 0;
  const mayAssert = isImported && call.arguments.some((each) => mentions(each, words));
  return !endsBranch && !mayAssert;
}

function mentions(node: Node, words: ReadonlySet<string>): boolean {
  return [...wordsOf(node.getText())].some((word) => words.has(word));
}

/**
 * Marks that do not overlap. Of two that nest, the inner one stays, as the likelier cause. But the
 * parts of an unresolved name are never looked at, and a failed call is a fault of its own.
 */
function withoutNesting(marks: readonly Mark[]): Mark[] {
  // The native compiler has two nodes for a type in a doc comment, so nodes are told by range.
  const keyOf = (node: Node): string => `${node.kind} ${node.pos} ${node.end} ${fileOf(node)}`;
  const byKey = new Map(marks.toReversed().map((mark) => [keyOf(mark.node), mark]));
  const outerOf = ({ node }: Mark): Node | undefined =>
    closest(node.parent, (each) => byKey.has(keyOf(each)));

  for (const mark of marks) {
    const outer = outerOf(mark);
    if (!outer) continue;
    const { sign } = (byKey.get(keyOf(outer)) as Mark).suspect;
    byKey.delete(keyOf(sign === "unresolved" || sign === "call" ? mark.node : outer));
  }
  return [...byKey.values()].filter((mark) => !outerOf(mark)).reverse();
}
