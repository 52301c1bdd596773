import type { Kind, Node, NodeOf, Syntax } from "../../../compiler/syntax.ts";
import { dottedName, type Link, linksOf, specifierOf } from "../../source/imports.ts";
import {
  MeaningBit,
  type ModuleUse,
  nameUse,
  type Path,
  type Target,
  type Use,
} from "./outline.ts";

/** What one file's statements share while their uses are collected. */
export interface FileContext {
  syntax: Syntax;
  isScript: boolean;
  /** The use of a module, which is thereby listed among the file's specifiers. */
  moduleUse(specifier: string, path?: Path): ModuleUse;
  /** Hears of each `import("x")`, whether it is a type or a call. */
  onInlineImport(node: NodeOf<"ImportType" | "CallExpression">): void;
}

export interface StatementUses {
  uses: Use[];
  /** Those of `uses` that a namespace in it imports or exports, as in `export import A = b.A`. */
  links: Target[];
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

/** What the name in an import or an export stands for. */
export function targetOf(context: FileContext, { direction, from, path }: Link): Target {
  // An empty name would be read as `EXISTENCE`, so it counts as the whole module.
  if (from !== undefined) return context.moduleUse(from, path[0] === "" ? [] : path);
  return nameUse(
    direction === "import" || path.length > 1 ? MeaningBit.namespace : MeaningBit.any,
    ...path,
  );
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
  const uses: Use[] = [];
  const links: Target[] = [];
  const typeParameters: string[] = [];
  /** The names declared inside the statement, each with the meanings that it may have. */
  const inner = new Map<string, number>(merged.map((name) => [name, MeaningBit.any]));
  let affectsFlow = false;
  let functionDepth = 0;

  function addName(meanings: number, node: Node | undefined, isGuess?: boolean): void {
    const path = dottedName(syntax, node);
    if (path[0] === "this") addThis();
    else if (path.length > 0) uses.push({ kind: "name", meanings, path, isGuess });
    else if (node) visit(node);
  }

  /** At the top level of a script, `this` is the global object. */
  function addThis(): void {
    if (context.isScript) uses.push(nameUse(MeaningBit.none, "globalThis"));
  }

  /** An import or an export inside a namespace. One that names a module passes on all of it. */
  function addLinks(node: Node): void {
    const from = specifierOf(syntax, node)?.text;
    const listed = linksOf(syntax, node) ?? [];
    const targets =
      from === undefined
        ? listed.map((link) => targetOf(context, link))
        : [context.moduleUse(from)];
    if (syntax.is(node, "ImportEqualsDeclaration")) inner.set(node.name.text, MeaningBit.any);
    uses.push(...targets);
    links.push(...targets);
  }

  function addTypeName(node: Node): void {
    if (!syntax.is(node, "Identifier")) addName(MeaningBit.namespace, node);
    else if (!typeParameters.includes(node.text)) addName(MeaningBit.type, node);
  }

  /** The base of an interface is a type, and the base of a class is a value. */
  function addBase(node: Node): void {
    const { length } = dottedName(syntax, node);
    const asType = length === 1 ? MeaningBit.type : MeaningBit.namespace;
    addName(MeaningBit.value, node, true);
    if (length === 0) return;
    addName(asType, node, true);
    addName(asType | MeaningBit.value, node);
  }

  function addInlineImport(node: NodeOf<"ImportType" | "CallExpression">, path: Path): void {
    const specifier = specifierOf(syntax, node);
    if (!specifier) return;
    uses.push(context.moduleUse(specifier.text, path));
    context.onInlineImport(node);
  }

  function addCall(node: NodeOf<"CallExpression">): void {
    const { expression } = node;
    // A function that is called where it is written narrows variables as a block does.
    const mayBeFunction = syntax.is(expression, "ParenthesizedExpression", "FunctionExpression");
    affectsFlow ||= mayBeFunction && functionDepth === 0;

    // In TypeScript, `require()` is a call like any other.
    if (!syntax.is(expression, "Identifier")) addInlineImport(node, []);
  }

  /** Returns nothing, because `forEachChild` stops at a truthy result. */
  function visit(node: Node): void {
    switch (syntax.kindOf(node)) {
      case "Identifier":
        addName(MeaningBit.value, node);
        return;
      case "PropertyAccessExpression":
        if (dottedName(syntax, node).length > 0) addName(MeaningBit.value, node);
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
        addInlineImport(
          node as NodeOf<"ImportType">,
          dottedName(syntax, (node as NodeOf<"ImportType">).qualifier),
        );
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
      case "ImportDeclaration":
      case "ImportEqualsDeclaration":
      case "ExportDeclaration":
        addLinks(node);
        return;
      case "CallExpression":
        addCall(node as NodeOf<"CallExpression">);
        break;
      case "MetaProperty":
        uses.push(nameUse(MeaningBit.none, "ImportMeta"));
        return;
      case "ThisKeyword":
        addThis();
        return;
      case "JsxElement":
      case "JsxSelfClosingElement":
      case "JsxFragment":
        uses.push({ kind: "jsx" });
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
      uses.push({ kind: "genericThis" });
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
    if (dottedName(syntax, checkType.exprName).join(".") !== "globalThis") return false;

    const { members } = extendsType;
    if (members.length === 0 || !members.every(({ name }) => syntax.is(name, "Identifier"))) {
      return false;
    }

    for (const member of members) {
      const { text } = member.name as NodeOf<"Identifier">;
      const takesAnyType =
        syntax.is(member, "PropertySignature") &&
        syntax.is(member.type, "AnyKeyword", "UnknownKeyword");
      uses.push(
        takesAnyType
          ? { kind: "presence", name: text }
          : nameUse(MeaningBit.none, "globalThis", text),
      );
    }
    for (const part of [extendsType, node.trueType, node.falseType]) visit(part);
    return true;
  }

  function markIfInner(use: Use): Use {
    const mayBeInner =
      use.kind === "name" && (inner.get(use.path[0] as string) ?? 0) & use.meanings;
    return mayBeInner ? { ...use, isGuess: true } : use;
  }

  visit(statement);
  return { uses: uses.map(markIfInner), links, affectsFlow };
}
