import type { Program } from "../compiler/seam.ts";
import { type Kind, type Node, walk } from "../compiler/syntax.ts";

const CALLS = [
  "CallExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "Decorator",
  "JsxOpeningElement",
  "JsxSelfClosingElement",
] as const;

/** The type nodes whose type takes work to find. Any other is made of these, and of keywords and literals. */
export const COMPUTED_TYPES: Kind[] = [
  "TypeReference",
  "ExpressionWithTypeArguments",
  "ImportType",
  "TypeQuery",
  "TypeOperator",
  "IndexedAccessType",
  "ConditionalType",
  "MappedType",
  "TemplateLiteralType",
  "UnionType",
  "IntersectionType",
  "TupleType",
];

/**
 * Makes the checker work out all the types, calls and expressions in these nodes, and nothing that they do not need.
 * A compiler checks only whole files, so this is the way to have it do just a part of one.
 */
export function compute(
  { syntax, checker }: Pick<Program, "syntax" | "checker">,
  roots: readonly Node[],
): void {
  const typed = new Set<Node>();
  const assignments: Node[][] = [];
  for (const root of roots) {
    walk(root, (node) => {
      if (syntax.is(node, ...CALLS)) checker.resolvedSignature(node);
      if (COMPUTED_TYPES.some((kind) => syntax.is(node, kind))) typed.add(node);
      // The types of expressions are not kept, so only the outermost are asked for.
      if (
        syntax.is(node, "ExpressionStatement", "ReturnStatement", "IfStatement", "ExportAssignment")
      ) {
        if (node.expression) typed.add(node.expression);
      } else if (syntax.is(node, "ArrowFunction") && !syntax.is(node.body, "Block"))
        typed.add(node.body);
      else if (
        syntax.is(node, "VariableDeclaration", "PropertyDeclaration", "Parameter") &&
        node.initializer
      ) {
        if (node.type) assignments.push([node.initializer, node.type]);
        else typed.add(syntax.is(node.name, "Identifier") ? node.name : node.initializer);
      }
    });
  }
  checker.typesAt([...typed]);
  for (const pair of assignments) {
    const [value, declared] = checker.typesAt(pair);
    if (value && declared) checker.isAssignable(value, declared);
  }
}
