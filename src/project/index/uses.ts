import type { Kind, Node, NodeOf, Syntax } from "../../compiler/syntax.ts";
import { GENERIC_THIS_USE, JSX_USE, MeaningBit, PRESENCE, TENTATIVE, type Use } from "./outline.ts";

/** What one file's statements share while their uses are collected. */
export interface FileContext {
  syntax: Syntax;
  isScript: boolean;
  /** The use of a whole module. */
  moduleUse(specifier: string): Use;
  /** Hears of each `import("x")`, whether it is a type or a call. */
  onInlineImport(node: NodeOf<"ImportType" | "CallExpression">): void;
}

export interface StatementUses {
  uses: Use[];
  /** Those of `uses` that a namespace in it imports or exports, as in `export import A = b.A`. */
  links: Use[];
  /** It assigns or branches outside any function, which can narrow another statement's variable. */
  affectsFlow: boolean;
}

/** The fields of the nodes that `usesIn` looks at, whatever their kind. */
interface Fields extends Node {
  name?: Node;
  propertyName?: Node;
  label?: Node;
  parameterName?: Node;
  body?: Node;
  moduleSpecifier?: Node;
  typeParameters?: readonly NodeOf<"TypeParameter">[];
  parameters?: readonly NodeOf<"Parameter">[];
}

const INNER_MEANINGS: Partial<Record<Kind, number>> = {
  TypeParameter: MeaningBit.type,
  InterfaceDeclaration: MeaningBit.type,
  TypeAliasDeclaration: MeaningBit.type,
  Parameter: MeaningBit.value,
  BindingElement: MeaningBit.value,
  VariableDeclaration: MeaningBit.value,
  FunctionDeclaration: MeaningBit.value,
  EnumMember: MeaningBit.value,
  ClassDeclaration: MeaningBit.type | MeaningBit.value,
  ModuleDeclaration: MeaningBit.namespace | MeaningBit.value,
  EnumDeclaration: MeaningBit.any,
};

/** The names in `a.b.c`; undefined if it starts with something other than a name. */
export function entityPath(syntax: Syntax, node: Node | undefined): string[] | undefined {
  if (syntax.is(node, "Identifier")) return [node.text];
  if (syntax.is(node, "QualifiedName")) {
    return entityPath(syntax, node.left)?.concat(node.right.text);
  }
  if (syntax.is(node, "PropertyAccessExpression")) {
    return entityPath(syntax, node.expression)?.concat(node.name.text);
  }
  return undefined;
}

/**
 * Every name that a statement may look up. It errs towards too many: the only inner names that it
 * leaves out are type parameters. `merged` are the members that a namespace has from its other
 * declarations. It reads no `parent`, which a quick parse does not set.
 */
export function usesIn(
  context: FileContext,
  statement: Node,
  merged: readonly string[] = [],
): StatementUses {
  const { syntax } = context;
  const uses = new Set<Use>();
  const links: Use[] = [];
  const typeParameters: string[] = [];
  /** The names declared inside the statement, each with the meanings that it may have. */
  const inner = new Map<string, number>(merged.map((name) => [name, MeaningBit.any]));
  let affectsFlow = false;
  let functionDepth = 0;

  function addName(meaning: number, node: Node | undefined): void {
    const path = entityPath(syntax, node);
    if (path?.[0] === "this") addThis();
    else if (path) uses.add([meaning, ...path].join("."));
    else if (node) visit(node);
  }

  /** At the top level of a script, `this` is the global object. */
  function addThis(): void {
    if (context.isScript) uses.add(`${MeaningBit.none}.globalThis`);
  }

  /** `target` is a name or a module's specifier. */
  function addLink(meaning: number, target: Node | undefined): void {
    const use = syntax.is(target, "StringLiteral")
      ? context.moduleUse(target.text)
      : [meaning, ...(entityPath(syntax, target) ?? [])].join(".");
    uses.add(use);
    links.push(use);
  }

  function addTypeName(node: Node): void {
    if (!syntax.is(node, "Identifier")) addName(MeaningBit.namespace, node);
    else if (!typeParameters.includes(node.text)) addName(MeaningBit.type, node);
  }

  /** The base of an interface is a type, and the base of a class is a value. */
  function addBase(node: Node): void {
    const path = entityPath(syntax, node);
    const asType = path?.length === 1 ? MeaningBit.type : MeaningBit.namespace;
    if (path) addName(asType | TENTATIVE, node);
    addName(MeaningBit.value | TENTATIVE, node);
    if (path) addName(asType | MeaningBit.value, node);
  }

  function addImportType(node: NodeOf<"ImportType">): void {
    const { literal } = node.argument as Partial<NodeOf<"LiteralType">>;
    if (!syntax.is(literal, "StringLiteral")) return;

    const path = entityPath(syntax, node.qualifier) ?? [];
    uses.add([context.moduleUse(literal.text), ...path].join("."));
    context.onInlineImport(node);
  }

  function addCall(node: NodeOf<"CallExpression">): void {
    const [specifier] = node.arguments;
    const { expression } = node;
    // A function that is called where it is written narrows variables as a block does.
    const mayBeFunction = syntax.is(expression, "ParenthesizedExpression", "FunctionExpression");
    affectsFlow ||= mayBeFunction && functionDepth === 0;

    const isImport =
      syntax.is(expression, "ImportKeyword") || syntax.is(expression, "MetaProperty");
    if (!isImport || !syntax.is(specifier, "StringLiteral", "NoSubstitutionTemplateLiteral"))
      return;

    uses.add(context.moduleUse(specifier.text));
    context.onInlineImport(node);
  }

  /** Returns nothing, because `forEachChild` stops at a truthy result. */
  function visit(node: Node): void {
    switch (syntax.kindOf(node)) {
      case "Identifier":
        addName(MeaningBit.value, node);
        return;
      case "PropertyAccessExpression":
        if (entityPath(syntax, node)) addName(MeaningBit.value, node);
        else visit((node as NodeOf<"PropertyAccessExpression">).expression);
        return;
      case "TypeReference":
        addTypeName((node as NodeOf<"TypeReference">).typeName);
        visitTypeArguments(node);
        return;
      case "TypeQuery":
        addName(MeaningBit.value, (node as NodeOf<"TypeQuery">).exprName);
        visitTypeArguments(node);
        return;
      case "ImportType":
        addImportType(node as NodeOf<"ImportType">);
        visitTypeArguments(node);
        return;
      case "ExpressionWithTypeArguments":
        addBase((node as NodeOf<"ExpressionWithTypeArguments">).expression);
        visitTypeArguments(node);
        return;
      case "ConditionalType":
        if (addGlobalTest(node as NodeOf<"ConditionalType">)) return;
        break;
      case "ShorthandPropertyAssignment":
        addName(MeaningBit.value, (node as Fields).name);
        break;
      case "ExportSpecifier":
        addLink(MeaningBit.any, (node as Fields).propertyName ?? (node as Fields).name);
        return;
      case "ImportDeclaration":
      case "ExportDeclaration":
        if (!(node as Fields).moduleSpecifier) break;
        addLink(MeaningBit.any, (node as Fields).moduleSpecifier);
        return;
      case "ImportEqualsDeclaration": {
        const { name, moduleReference: target } = node as NodeOf<"ImportEqualsDeclaration">;
        const isModule = syntax.is(target, "ExternalModuleReference");
        inner.set(name.text, MeaningBit.any);
        addLink(MeaningBit.namespace, isModule ? target.expression : target);
        return;
      }
      case "CallExpression":
        addCall(node as NodeOf<"CallExpression">);
        break;
      case "MetaProperty":
        uses.add(`${MeaningBit.none}.ImportMeta`);
        return;
      case "ThisKeyword":
        addThis();
        return;
      case "JsxElement":
      case "JsxSelfClosingElement":
      case "JsxFragment":
        uses.add(JSX_USE);
        break;
      case "BinaryExpression":
      case "ConditionalExpression":
      case "ExpressionStatement":
        affectsFlow ||= functionDepth === 0;
        break;
    }
    visitChildren(node);
  }

  function visitTypeArguments(node: Node): void {
    for (const argument of (node as NodeOf<"TypeReference">).typeArguments ?? []) visit(argument);
  }

  function visitChildren(node: Fields): void {
    const { name, propertyName, label, parameterName, parameters } = node;
    const outerCount = typeParameters.length;
    const isFunction = parameters !== undefined && node.body !== undefined;
    for (const parameter of node.typeParameters ?? []) typeParameters.push(parameter.name.text);
    if (typeParameters.length > outerCount && hasGenericThis(node, outerCount)) {
      uses.add(GENERIC_THIS_USE);
    }

    if (node !== statement && syntax.is(name, "Identifier")) {
      const meanings = INNER_MEANINGS[syntax.kindOf(node)] ?? MeaningBit.none;
      if (meanings) inner.set(name.text, meanings | (inner.get(name.text) ?? 0));
    }

    if (isFunction) functionDepth++;
    node.forEachChild((child) => {
      const isLabel =
        child === name || child === propertyName || child === label || child === parameterName;
      if (!isLabel || !syntax.is(child, "Identifier")) visit(child);
    });
    if (isFunction) functionDepth--;
    typeParameters.length = outerCount;
  }

  /** Whether a function's `this` is written with one of its own type parameters. */
  function hasGenericThis(node: Fields, outerCount: number): boolean {
    const [first] = node.parameters ?? [];
    const isThis = syntax.is(first?.name, "Identifier") && first.name.text === "this";
    if (!isThis || syntax.is(node, "MethodSignature", "MethodDeclaration")) return false;

    const own = typeParameters.slice(outerCount);
    const mentionsOwn = (each: Node): boolean =>
      syntax.is(each, "Identifier") ? own.includes(each.text) : !!each.forEachChild(mentionsOwn);
    return mentionsOwn(first);
  }

  /**
   * Packages test for a global with `typeof globalThis extends { File: infer F }`. That reads only
   * the globals that it lists, where any other use of `globalThis` may read them all.
   */
  function addGlobalTest(node: NodeOf<"ConditionalType">): boolean {
    const { checkType, extendsType } = node;
    if (!syntax.is(checkType, "TypeQuery") || !syntax.is(extendsType, "TypeLiteral")) return false;
    if (entityPath(syntax, checkType.exprName)?.join(".") !== "globalThis") return false;

    const { members } = extendsType;
    if (members.length === 0 || !members.every(({ name }) => syntax.is(name, "Identifier"))) {
      return false;
    }

    for (const member of members) {
      const { text } = member.name as NodeOf<"Identifier">;
      const takesAnyType =
        syntax.is(member, "PropertySignature") &&
        syntax.is(member.type, "AnyKeyword", "UnknownKeyword");
      uses.add(takesAnyType ? `${PRESENCE}.${text}` : `${MeaningBit.none}.globalThis.${text}`);
    }
    for (const part of [extendsType, node.trueType, node.falseType]) visit(part);
    return true;
  }

  function markIfInner(use: Use): Use {
    const [meaning = "", name = ""] = use.split(".", 2);
    const mayBeInner = (inner.get(name) ?? 0) & Number(meaning);
    return mayBeInner ? (Number(meaning) | TENTATIVE) + use.slice(meaning.length) : use;
  }

  visit(statement);
  return { uses: inner.size > 0 ? Array.from(uses, markIfInner) : [...uses], links, affectsFlow };
}
