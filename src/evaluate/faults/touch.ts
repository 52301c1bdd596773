import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node, type NodeOf } from "../../compiler/syntax.ts";
import { applyEdits, type Edit } from "../../edits.ts";
import { build, queryNode } from "../build.ts";
import type { Prepared } from "../prepare.ts";
import type { Suspect } from "./suspects.ts";

/**
 * The suspects that the compiler comes to while it evaluates the query and `use` looks at the result.
 * Each is replaced by a literal of its own. The compiler is lazy, and numbers types as it needs them, so a literal
 * that was needed has a lower number than one first asked for afterwards.
 */
export function touched(
  { plan, textOf, program }: Prepared,
  suspects: readonly Suspect[],
  use: (program: Program, type: Type) => void,
): Suspect[] {
  const marked = innermost(suspects);
  const edits = new Map<string, Edit[]>();
  for (const [index, { node, position }] of marked.entries()) {
    const literal = `"__dtsr_${index}"`;
    const key = program.syntax.is(node.parent, "ShorthandPropertyAssignment")
      ? `${node.getText()}: `
      : "";
    const text = { type: literal, base: `__dtsr_base<${literal}>`, value: `${key}__dtsr_${index}` }[
      position
    ];
    const file = fileOf(node);
    edits.set(file, [...(edits.get(file) ?? []), { start: node.getStart(), end: node.end, text }]);
  }
  const constants = ["late", ...marked.keys()].map(
    (id) => `declare const __dtsr_${id}: "__dtsr_${id}";`,
  );
  const built = build(plan, {
    texts: new Map([...edits].map(([file, list]) => [file, applyEdits(textOf(file), list)])),
    probe: [...constants, "type __dtsr_base<Mark> = {};"].join("\n"),
  });
  const { checker } = built.program;
  use(built.program, checker.typeAt(queryNode(built) as Node));

  const statements = [
    ...(built.program.sourceFile(built.probe)?.statements ?? []),
  ] as NodeOf<"VariableStatement">[];
  const literals = statements
    .slice(0, -1)
    .map((each) => each.declarationList.declarations[0]?.type as Node);
  const [late, ...marks] = checker.typesAt(literals) as [Type, ...Type[]];
  return marked.filter((_, index) => (marks[index] as Type).id < late.id);
}

/** One suspect a node. Of two that nest, the outer stays if it is unresolved, since its parts are never looked at. */
function innermost(suspects: readonly Suspect[]): Suspect[] {
  const byNode = new Map(suspects.toReversed().map((suspect) => [suspect.node, suspect]));
  for (const { node } of suspects) {
    const outer = closest(node.parent, (each) => byNode.has(each));
    if (outer) byNode.delete(byNode.get(outer)?.sign === "unresolved" ? node : outer);
  }
  return [...byNode.values()]
    .filter(({ node }) => !closest(node.parent, (each) => byNode.has(each)))
    .reverse();
}
