// The native compiler traces only whole projects on disk. A source can be a single file, standard
// input or an expression, so its calls and types are timed here, one by one, on either compiler.
import type { TraceEvent } from "../compiler/profile.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import {
  assignmentIn,
  CALLS,
  COMPUTED_TYPES,
  checkAssignment,
  compute,
  outermostExpressionIn,
} from "./compute.ts";

/** The work on one node, without that on the nodes that were timed before it. */
export interface TimedNode {
  kind: "expression" | "type";
  node: Node;
  /** Since the first step began. */
  beginMs: number;
  milliseconds: number;
}

/** Has the checker work through these nodes in order, and times each call, type and expression. */
export function timeNodes(program: Program, roots: readonly Node[]): TimedNode[] {
  const { syntax, checker } = program;
  const steps: TimedNode[] = [];

  // This starts the checker, so that the first step is not charged for that.
  checker.undefinedType();
  const origin = performance.now();

  function time(kind: TimedNode["kind"], node: Node, work: () => unknown): void {
    const begin = performance.now();
    work();
    steps.push({ kind, node, beginMs: begin - origin, milliseconds: performance.now() - begin });
  }

  function visit(node: Node): void {
    if (COMPUTED_TYPES.includes(syntax.kindOf(node))) {
      time("type", node, () => compute(program, [node]));
      return;
    }

    // The earlier calls of a chain go first. Arguments need their call's context, so they go last.
    const callee = syntax.is(node, "CallExpression", "NewExpression") ? node.expression : undefined;
    if (callee) visit(callee);
    if (syntax.is(node, ...CALLS)) {
      time("expression", node, () => checker.resolvedSignature(node)?.returnType());
    }
    node.forEachChild((child) => void (child === callee || visit(child)));

    const expression = outermostExpressionIn(syntax, node);
    if (expression) time("expression", expression, () => checker.typeAt(expression));
    const assignment = assignmentIn(syntax, node);
    if (assignment) time("expression", node, () => checkAssignment(checker, assignment));
  }

  for (const root of roots) visit(root);
  return steps;
}

/** A step in Chrome's trace event format, with the fields that the compiler's own events have. */
export function toTraceEvent(
  { kind, node, beginMs, milliseconds }: TimedNode,
  path: string,
): TraceEvent & { pid: number; tid: number; cat: string } {
  return {
    pid: 1,
    tid: 1,
    ph: "X",
    cat: "check",
    name: kind === "type" ? "checkType" : "checkExpression",
    ts: beginMs * 1000,
    dur: milliseconds * 1000,
    args: { path, pos: node.pos, end: node.end },
  };
}
