import { closest, fileOf, type Node, type NodeOf } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import type { Prepared } from "../prepare/prepare.ts";
import type { Plan } from "../program/build.ts";

type Call = NodeOf<"TypeReference">;

/**
 * The compiler tries a call in a generic declaration before it has values for the parameters. That
 * can end in a limit which no real call comes near. In this plan each such call waits for its
 * values, and means the same. Undefined if there is no such call.
 * `F<[T]>` becomes `[T, [T]] extends [unknown, infer A] ? F<A> : never`.
 */
export function deferringCalls(prepared: Prepared): Plan | undefined {
  const { plan, textOf, isAdded, originalOffset } = prepared;
  const { entry } = plan.workspace;

  const editsByFile = new Map<string, Edit[]>();
  for (const [call, parameter] of genericCalls(prepared)) {
    const file = fileOf(call);
    if (file === entry && isAdded(call.getStart())) continue;
    const edits = editsByFile.get(file) ?? [];
    edits.push(...deferring(call, parameter));
    editsByFile.set(file, edits);
  }
  if (editsByFile.size === 0) return undefined;

  const overlay = new Map(plan.overlay);
  for (const [file, edits] of editsByFile) {
    if (file !== entry) overlay.set(file, applyEdits(textOf(file), edits));
  }
  const inEntry = (editsByFile.get(entry) ?? []).map(({ start, end, text }) => ({
    start: originalOffset(start),
    end: originalOffset(end),
    text,
  }));
  return { ...plan, overlay, edits: [...plan.edits, ...inEntry] };
}

/** Each call whose arguments are built from a type parameter, and the name of that parameter. */
function genericCalls({
  program: { syntax },
  wholeReach,
  plan,
  node: query,
}: Prepared): Map<Call, string> {
  const isCall = (node: Node): node is Call =>
    syntax.is(node, "TypeReference") && Boolean(node.typeArguments?.length);
  // Where the compiler infers from a type or to it, the type's form matters.
  const mustKeepForm = (node: Node): boolean =>
    syntax.is(node, "HeritageClause", "Parameter") ||
    (syntax.is(node.parent, "ConditionalType") && node.parent.extendsType === node);
  const isTarget = (call: Call): boolean =>
    plan.query.target !== undefined &&
    closest(query, (each) => each === call.typeName) !== undefined;

  const calls = new Map<Call, string>();
  for (const { node, targets } of wholeReach().references) {
    const [parameter] = targets;
    if (!syntax.is(parameter, "TypeParameter") || closest(node, mustKeepForm)) continue;

    for (let outer = node.parent; outer?.parent; outer = outer.parent) {
      const declaresParameter = outer.pos <= parameter.pos && parameter.end <= outer.end;
      if (declaresParameter) break;
      // `F<T>` only passes the parameter on, and need not be deferred. `F<[T]>` builds on it.
      if (isCall(outer) && outer !== node.parent && !isTarget(outer)) {
        calls.set(outer, parameter.name.text);
      }
    }
  }
  return calls;
}

function deferring(call: Call, parameter: string): Edit[] {
  const given = [...(call.typeArguments ?? [])];
  const names = given.map((_, index) => `__dtsr_${index}`);
  const pattern = names.map((name) => `infer ${name}`).join(", ");
  const deferred = `${call.typeName.getText()}<${names.join(", ")}>`;
  return [
    { start: call.getStart(), end: (given[0] as Node).pos, text: `([${parameter}, ` },
    {
      start: (given.at(-1) as Node).end,
      end: call.end,
      text: `] extends [unknown, ${pattern}] ? ${deferred} : never)`,
    },
  ];
}
