// What explain needs to know of a type as it was written.
import { closest, type Node, type NodeOf, type Syntax, walk } from "../compiler/syntax.ts";

export type ConditionalNode = NodeOf<"ConditionalType">;

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

export function withoutParentheses(syntax: Syntax, node: Node): Node {
  return syntax.is(node, "ParenthesizedType") ? withoutParentheses(syntax, node.type) : node;
}

export function holds(outer: Node, inner: Node): boolean {
  return closest(inner, (node) => node === outer) !== undefined;
}

/** The `infer`s that a condition declares. Those of a condition within its pattern are that one's own. */
export function infersOf(syntax: Syntax, { extendsType }: ConditionalNode): NodeOf<"InferType">[] {
  const found: NodeOf<"InferType">[] = [];
  walk(extendsType, (node) => {
    if (syntax.is(node, "InferType")) found.push(node);
    return (
      node === extendsType ||
      !syntax.is(node.parent, "ConditionalType") ||
      node.parent.extendsType !== node
    );
  });
  return found;
}

/** Whether a signature declares names that its parts may use, so that those mean nothing outside it. */
export function bindsNames(syntax: Syntax, node: Node): boolean {
  const { parameters, typeParameters } = node as {
    parameters?: unknown;
    typeParameters?: readonly unknown[];
  };
  if (!parameters) return false;
  let queries = false;
  walk(node, (each) => {
    queries ||= syntax.is(each, "TypeQuery");
  });
  return queries || Boolean(typeParameters?.length);
}

/** The parts of a condition's pattern that have a value before anything is inferred. */
export function knownParts(syntax: Syntax, condition: ConditionalNode): Node[] {
  const infers = infersOf(syntax, condition);
  if (infers.length === 0) return [condition.extendsType];
  const parts: Node[] = [];
  walk(condition.extendsType, (node) => {
    const isOpen = infers.some((each) => holds(node, each));
    if (isOpen)
      return !bindsNames(syntax, node) && !syntax.is(node, "MappedType", "ConditionalType");
    if (
      syntax.is(
        node,
        "TypeReference",
        "ImportType",
        "IndexedAccessType",
        "MappedType",
        "ConditionalType",
      )
    ) {
      // `infer T extends Box<T>` speaks of itself.
      const own = closest(node, (each) => syntax.is(each, "InferType"))?.typeParameter.name.text;
      if (
        !own ||
        !node
          .getText()
          .split(/[^\p{ID_Continue}$]/u)
          .includes(own)
      )
        parts.push(node);
      return false;
    }
    return !bindsNames(syntax, node);
  });
  return parts;
}

const TRIVIA = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)+/g;

/** A node's text on one line and without comments, with `values` in place of some of its parts. */
export function oneLine(
  syntax: Syntax,
  root: Node,
  values: ReadonlyMap<Node, string> = new Map(),
): string {
  const source = root.getSourceFile().text;
  let [text, done] = ["", root.getStart()];
  const upTo = (position: number): void => {
    text += source.slice(done, position).replace(TRIVIA, " ");
    done = position;
  };
  const visit = (node: Node): void => {
    const isLiteral =
      /^(StringLiteral|NoSubstitutionTemplateLiteral|Template(Head|Middle|Tail))$/.test(
        syntax.kindOf(node),
      );
    const value =
      values.get(node) ?? (isLiteral ? node.getText().replace(/\r?\n/g, "\\n") : undefined);
    if (value === undefined) node.forEachChild(visit);
    else {
      upTo(node.getStart());
      const isOperand = syntax.is(
        node.parent,
        "ArrayType",
        "TypeOperator",
        "IndexedAccessType",
        "IntersectionType",
      );
      text +=
        !isLiteral && node !== root && isOperand && value.includes(" ") ? `(${value})` : value;
      done = node.end;
    }
    // A line break can be all that ends a member.
    if (syntax.is(node.parent, "TypeLiteral") && !/[;,]/.test(source[node.end - 1] ?? "")) {
      upTo(node.end);
      text += ";";
    }
  };
  visit(root);
  upTo(root.end);
  return text;
}
