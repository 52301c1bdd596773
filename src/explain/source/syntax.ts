// Questions about a type as it was written.
import { closest, type Node, type NodeOf, type Syntax, walk } from "../../compiler/syntax.ts";

export type ConditionalNode = NodeOf<"ConditionalType">;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

/** The node and all below it that `accept` takes, parents first. */
export function findAll(root: Node, accept: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  walk(root, (node) => {
    if (accept(node)) found.push(node);
  });
  return found;
}

export function withoutParentheses(syntax: Syntax, node: Node): Node {
  return syntax.is(node, "ParenthesizedType") ? withoutParentheses(syntax, node.type) : node;
}

/** The name in a reference that is one identifier without arguments, as a type parameter is. */
export function bareName(syntax: Syntax, written: Node): string | undefined {
  const node = withoutParentheses(syntax, written);
  const isBare = syntax.is(node, "TypeReference") && !node.typeArguments?.length;
  return isBare && syntax.is(node.typeName, "Identifier") ? node.typeName.text : undefined;
}

/** The names that a type mentions and that could be type parameters. */
export function bareNamesIn(syntax: Syntax, root: Node): string[] {
  const references = findAll(root, (node) => syntax.is(node, "TypeReference"));
  return [...new Set(references.flatMap((node) => bareName(syntax, node) ?? []))];
}

/** The uses of the type `this`. In `this is T` the word is no type. */
export function thisTypesIn(syntax: Syntax, root: Node): Node[] {
  return findAll(
    root,
    (node) => syntax.is(node, "ThisType") && !syntax.is(node.parent, "TypePredicate"),
  );
}

/** The name of an object's member, unless it is computed. */
export function memberName(member: Node): string | undefined {
  return (member as { name?: { text?: string } }).name?.text;
}

/** The type of a tuple's element, without its label, `...` or `?`. */
export function elementType(syntax: Syntax, element: Node): Node {
  const isWrapped = syntax.is(element, "NamedTupleMember", "RestType", "OptionalType");
  return isWrapped ? element.type : element;
}

export function isSpread(syntax: Syntax, element: Node): boolean {
  const isNamedSpread = syntax.is(element, "NamedTupleMember") && Boolean(element.dotDotDotToken);
  return isNamedSpread || syntax.is(element, "RestType");
}

/** The `infer`s that a conditional type declares, without those of one nested in its pattern. */
export function infersOf(syntax: Syntax, { extendsType }: ConditionalNode): NodeOf<"InferType">[] {
  const found: NodeOf<"InferType">[] = [];
  walk(extendsType, (node) => {
    if (syntax.is(node, "InferType")) found.push(node);
    const { parent } = node;
    const isInnerPattern =
      node !== extendsType && syntax.is(parent, "ConditionalType") && parent.extendsType === node;
    return !isInnerPattern;
  });
  return found;
}

/**
 * Whether a node is a signature whose parts may use its own type parameters or parameters. Such
 * parts have no value outside the signature.
 */
export function declaresOwnNames(syntax: Syntax, node: Node): boolean {
  const { parameters, typeParameters } = node as {
    parameters?: unknown;
    typeParameters?: readonly unknown[];
  };
  if (!parameters) return false;
  if (typeParameters?.length) return true;
  return findAll(node, (each) => syntax.is(each, "TypeQuery")).length > 0;
}

/** The parts of an `extends` pattern that hold no `infer`, such as `Key` in `[Key, infer Rest]`. */
export function knownParts(syntax: Syntax, condition: ConditionalNode): Node[] {
  const infers = infersOf(syntax, condition);
  if (infers.length === 0) return [condition.extendsType];

  const inferred = infers.map((each) => each.typeParameter.name.text);
  const holdsInfer = (node: Node): boolean =>
    infers.some((each) => closest(each, (outer) => outer === node));
  const parts: Node[] = [];

  walk(condition.extendsType, (node) => {
    if (declaresOwnNames(syntax, node)) return false;
    const opensScope = syntax.is(node, "MappedType", "ConditionalType");
    if (holdsInfer(node)) return !opensScope;
    if (!opensScope && !syntax.is(node, "TypeReference", "ImportType", "IndexedAccessType")) {
      return true;
    }
    // In `infer T extends Box<T>`, the constraint has no value until T is inferred.
    if (!bareNamesIn(syntax, node).some((name) => inferred.includes(name))) parts.push(node);
    return false;
  });
  return parts;
}

/** The type arguments in the reference that makes a call. */
export function writtenArguments(reference: Node | undefined): Node[] {
  return [...((reference as { typeArguments?: Iterable<Node> } | undefined)?.typeArguments ?? [])];
}
