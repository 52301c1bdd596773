import { type Node, type Syntax, walk } from "../../compiler/syntax.ts";

/** Where a node stands, which decides what could be written in its place. */
export type Position = "type" | "base" | "value";

/** A use of a name, such as `ns.Box<1>`, `typeof config` or `import("./box").Box`. */
export interface Mention {
  node: Node;
  position: Position;
  /** The first identifier, or the module specifier. */
  head: Node;
  /** The names after it. */
  path: string[];
}

export interface Contents {
  mentions: Mention[];
  /** The other nodes that the compiler can fail to give a type. */
  computed: { node: Node; position: Position }[];
  /** Type nodes that may parse and still be no TypeScript, of which the compiler drops a part. */
  doubtful: Node[];
  /** It has syntax whose type comes from globals that it does not name. */
  implicitGlobals: boolean;
}

/** What a declaration or a type node holds that its type can depend on. */
export function contentsOf(syntax: Syntax, root: Node): Contents {
  const contents: Contents = { mentions: [], computed: [], doubtful: [], implicitGlobals: false };
  const skipped = new Set<Node | undefined>();

  function mention(
    node: Node,
    position: Position,
    entity: Node | undefined,
    specifier?: Node,
  ): void {
    const names: Node[] = [];
    let rest = entity;
    while (syntax.is(rest, "QualifiedName", "PropertyAccessExpression")) {
      names.unshift("right" in rest && rest.right ? rest.right : (rest as { name: Node }).name);
      rest = syntax.is(rest, "QualifiedName") ? rest.left : rest.expression;
    }
    const [head, ...path] = [specifier, rest, ...names].filter((each) => each !== undefined);
    skipped.add(entity);
    if (
      !syntax.is(head, "Identifier", "StringLiteral") ||
      (!specifier && /^(const|this)$/.test(head.text))
    )
      return;
    contents.mentions.push({
      node,
      position,
      head,
      path: path.map((each) => (each as { text?: string }).text ?? ""),
    });
  }

  function valueMention(identifier: Node): void {
    const parent = identifier.parent as Node & Record<string, unknown>;
    const isLabel = ["name", "propertyName", "label", "parameterName", "tagName"].some(
      (field) => parent[field] === identifier,
    );
    if (isLabel && !syntax.is(parent, "ShorthandPropertyAssignment")) return;
    const path: string[] = [];
    for (
      let node = identifier;
      syntax.is(node.parent, "PropertyAccessExpression");
      node = node.parent
    ) {
      path.push(node.parent.name.text);
    }
    contents.mentions.push({ node: identifier, position: "value", head: identifier, path });
  }

  walk(root, (node) => {
    if (skipped.has(node)) return false;
    const { parent } = node;
    const isBase = syntax.is(parent, "HeritageClause");
    const isClassBase = isBase && !syntax.is(parent.parent, "InterfaceDeclaration");
    // What a class implements does not change its type.
    if (isClassBase && parent.getText().startsWith("implements")) return false;
    const kind = syntax.kindOf(node);
    if (/^(JSDoc.*Type|InferType|MappedType|TypeLiteral)$/.test(kind)) contents.doubtful.push(node);
    switch (kind) {
      case "Identifier":
        return valueMention(node);
      case "TypeReference":
        return mention(node, isBase ? "base" : "type", (node as { typeName?: Node }).typeName);
      case "ExpressionWithTypeArguments":
        return isBase && !isClassBase
          ? mention(node, "base", (node as { expression?: Node }).expression)
          : undefined;
      case "TypeQuery":
        return mention(node, "type", (node as { exprName?: Node }).exprName);
      case "ImportType": {
        const { qualifier, argument } = node as { qualifier?: Node; argument?: { literal?: Node } };
        return mention(node, "type", qualifier, argument?.literal);
      }
      case "IndexedAccessType":
      case "TemplateLiteralType":
      case "ThisType":
        return void contents.computed.push({ node, position: "type" });
      // biome-ignore lint/suspicious/noFallthroughSwitchClause: an import() is a call too
      case "CallExpression":
        if (syntax.is(node, "CallExpression") && syntax.is(node.expression, "ImportKeyword")) {
          mention(node, "value", undefined, node.arguments[0]);
        }
      case "NewExpression":
      case "PropertyAccessExpression":
      case "ElementAccessExpression":
        return void contents.computed.push({ node, position: "value" });
      case "JsxElement":
      case "JsxSelfClosingElement":
      case "JsxFragment":
      case "MetaProperty":
        contents.implicitGlobals = true;
        return false;
      default: {
        // A function that states its return type is not looked into.
        const { type, body } = node as { type?: Node; body?: Node };
        if (type && body) skipped.add(body);
        return undefined;
      }
    }
  });
  return contents;
}
