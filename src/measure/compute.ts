import type { Program } from "../compiler/seam.ts";
import { type Kind, type Node, type Syntax, walk } from "../compiler/syntax.ts";

/** The nodes that resolve to a signature. */
export const CALLS: readonly Kind[] = [
  "CallExpression",
  "NewExpression",
  "TaggedTemplateExpression",
  "Decorator",
  "JsxOpeningElement",
  "JsxSelfClosingElement",
];

/** The type nodes that take work to compute. Others are made of these, keywords and literals. */
export const COMPUTED_TYPES: readonly Kind[] = [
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
 * Makes the checker work out the types, calls and expressions in these nodes, and nothing that they
 * do not need. A compiler checks only whole files, so this is how to have it do a part of one.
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
      if (syntax.is(node, ...COMPUTED_TYPES)) typed.add(node);

      const expression = outermostExpressionIn(syntax, node);
      if (expression) typed.add(expression);
      const assignment = assignmentIn(syntax, node);
      if (assignment) assignments.push(assignment);
    });
  }

  checker.typesAt([...typed]);
  for (const assignment of assignments) checkAssignment(checker, assignment);
}

/**
 * The expression that a statement, an arrow function or a declaration without a type evaluates.
 * The compiler does not keep the types of expressions, so asking for inner ones would repeat work.
 */
export function outermostExpressionIn(syntax: Syntax, node: Node): Node | undefined {
  if (
    syntax.is(node, "ExpressionStatement", "ReturnStatement", "IfStatement", "ExportAssignment")
  ) {
    return node.expression;
  }
  if (syntax.is(node, "ArrowFunction"))
    return syntax.is(node.body, "Block") ? undefined : node.body;

  const isDeclaration = syntax.is(node, "VariableDeclaration", "PropertyDeclaration", "Parameter");
  if (!isDeclaration || !node.initializer || node.type) return undefined;
  return syntax.is(node.name, "Identifier") ? node.name : node.initializer;
}

/** The value and the type of a declaration that has both. */
export function assignmentIn(syntax: Syntax, node: Node): [value: Node, type: Node] | undefined {
  const isDeclaration = syntax.is(node, "VariableDeclaration", "PropertyDeclaration", "Parameter");
  return isDeclaration && node.initializer && node.type ? [node.initializer, node.type] : undefined;
}

export function checkAssignment(checker: Program["checker"], assignment: readonly Node[]): void {
  const [value, declared] = checker.typesAt(assignment);
  if (value && declared) checker.isAssignable(value, declared);
}
