import { closest, fileOf, type Node, type NodeOf } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import { type Plan, SEPARATOR } from "../build.ts";
import type { Prepared } from "../prepare.ts";

/**
 * The compiler tries a call in a generic declaration before it has the parameters' values. That can end in a limit
 * which no real call comes near. This is a plan in which each such call waits for its values, and means the same:
 * `F<[T]>` becomes `[T, [T]] extends [unknown, infer A] ? F<A> : never`. Undefined if there is no such call.
 */
export function deferringCalls({
  program,
  plan,
  reach,
  textOf,
  queryStart,
}: Prepared): Plan | undefined {
  const { syntax } = program;
  const { entry } = plan.workspace;
  const isCall = (node: Node): node is NodeOf<"TypeReference"> =>
    syntax.is(node, "TypeReference") && Boolean(node.typeArguments?.length);
  // Where the compiler infers from a type or to it, its form matters.
  const keepsForm = (node: Node): boolean =>
    syntax.is(node, "HeritageClause", "Parameter") ||
    (syntax.is(node.parent, "ConditionalType") && node.parent.extendsType === node);

  /** For each call that is more than a parameter passed on, a parameter that it waits for. */
  const calls = new Map<NodeOf<"TypeReference">, string>();
  for (const { node, targets } of reach.references) {
    const [parameter] = targets;
    if (!syntax.is(parameter, "TypeParameter") || closest(node, keepsForm)) continue;
    for (let outer = node.parent; outer?.parent; outer = outer.parent) {
      // Further out, the parameter is not in scope.
      if (outer.pos <= parameter.pos && parameter.end <= outer.end) break;
      if (isCall(outer) && outer !== node.parent) calls.set(outer, parameter.name.text);
    }
  }

  const edits = new Map<string, Edit[]>();
  for (const [call, parameter] of calls) {
    const [file, given] = [fileOf(call), [...(call.typeArguments ?? [])]];
    if (file === entry && call.pos >= queryStart - 1) continue;
    const names = given.map((_, index) => `__dtsr_${index}`);
    const pattern = names.map((name) => `infer ${name}`).join(", ");
    const rest = `] extends [unknown, ${pattern}] ? ${call.typeName.getText()}<${names.join(", ")}> : never)`;
    const list = edits.get(file) ?? [];
    edits.set(file, list);
    list.push({ start: call.getStart(), end: (given[0] as Node).pos, text: `([${parameter}, ` });
    list.push({ start: (given.at(-1) as Node).end, end: call.end, text: rest });
  }
  if (edits.size === 0) return undefined;

  const own = textOf(entry).slice(0, textOf(entry).lastIndexOf(SEPARATOR, queryStart - 1));
  const parts = [{ name: entry, text: applyEdits(own, edits.get(entry) ?? []) }];
  const texts = [...edits].map(([file, list]): [string, string] => [
    file,
    applyEdits(textOf(file), list),
  ]);
  return {
    ...plan,
    workspace: { ...plan.workspace, parts },
    edits: [],
    overlay: new Map([...plan.overlay, ...texts]),
  };
}
