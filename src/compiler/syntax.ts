import type ts from "typescript";

export type Node = ts.Node;
export type SourceFile = ts.SourceFile;
export type Kind = keyof typeof ts.SyntaxKind;

/**
 * The trees of both compilers have the classic fields and methods, such as `parent`, `getText()`
 * and `forEachChild()`, so the classic declarations describe both. The numbers in `kind` and
 * `flags` differ between compilers, so those are asked about here, by name.
 */
export interface Syntax {
  is<K extends Kind>(node: Node | undefined, ...kinds: K[]): node is NodeOf<K>;
  kindOf(node: Node): Kind;
  /** Whether a declaration carries a modifier such as `ExportKeyword`. */
  hasModifier(node: Node, modifier: Kind): boolean;
  /** The `= Default` of a type parameter. */
  defaultOf(parameter: ts.TypeParameterDeclaration): ts.TypeNode | undefined;
  /** Whether the file is a module rather than a script, whose names are global. */
  isModule(file: SourceFile): boolean;
}

type Guard<Narrow extends Node> = (node: Node) => node is Narrow;
type Guarded = {
  [Name in keyof typeof ts]: (typeof ts)[Name] extends Guard<infer Narrow> ? Narrow : never;
}[keyof typeof ts];
type WithKind<Candidate, Value> = Candidate extends { kind: Value } ? Candidate : never;
type OrToken<Found, Value> = [Found] extends [never] ? ts.Node & { kind: Value } : Found;

/** The node that has a kind: `NodeOf<"CallExpression">` is `ts.CallExpression`. */
export type NodeOf<K extends Kind> = K extends unknown
  ? OrToken<WithKind<Guarded, (typeof ts.SyntaxKind)[K]>, (typeof ts.SyntaxKind)[K]>
  : never;

/** The syntax of a compiler, from its `SyntaxKind` enum. */
export function createSyntax(syntaxKind: object): Syntax {
  const numbers = syntaxKind as Record<Kind, number>;
  let names: Map<number, Kind> | undefined;
  // This is called for nearly every node, and a map is faster than an enum of hundreds of members.
  const numberOf = new Map(Object.entries(numbers));
  function is<K extends Kind>(node: Node | undefined, ...kinds: K[]): node is NodeOf<K> {
    const number = node?.kind;
    if (number !== undefined)
      for (const kind of kinds) if (numberOf.get(kind) === number) return true;
    return false;
  }
  return {
    is,
    kindOf(node) {
      // Markers such as `FirstToken` repeat a number. The earliest name is the real one.
      names ??= new Map(
        (Object.entries(numbers).reverse() as [Kind, number][]).map(([name, kind]) => [kind, name]),
      );
      return names.get(node.kind) ?? "Unknown";
    },
    hasModifier: (node, modifier) =>
      (node as ts.HasModifiers).modifiers?.some((each) => is(each, modifier)) ?? false,
    defaultOf: (parameter) =>
      parameter.default ?? (parameter as { defaultType?: ts.TypeNode }).defaultType,
    isModule: (file) =>
      Boolean((file as { externalModuleIndicator?: unknown }).externalModuleIndicator),
  };
}

/** Calls `visit` on a node and all below it, parents first. False skips a node's children. */
export function walk(node: Node, visit: (node: Node) => unknown): void {
  if (visit(node) !== false) node.forEachChild((child) => walk(child, visit));
}

/** The nearest of a node and its ancestors that `accept` takes. */
export function closest<Found extends Node>(
  node: Node,
  accept: (node: Node) => node is Found,
): Found | undefined;
export function closest(node: Node, accept: (node: Node) => boolean): Node | undefined;
export function closest(node: Node, accept: (node: Node) => boolean): Node | undefined {
  let current: Node | undefined = node;
  while (current && !accept(current)) current = current.parent;
  return current;
}

/** The innermost node whose range, leading trivia included, holds the position. */
export function nodeAt(root: Node, position: number): Node {
  const child = root.forEachChild((each) =>
    each.pos <= position && position < each.end ? each : undefined,
  );
  return child ? nodeAt(child, position) : root;
}

export function fileOf(node: Node): string {
  return node.getSourceFile().fileName;
}

/** The call or `new` whose callee is a name, or ends in that name. */
export function callOfCallee(
  syntax: Syntax,
  name: Node,
): ts.CallExpression | ts.NewExpression | undefined {
  const isMember = syntax.is(name.parent, "PropertyAccessExpression") && name.parent.name === name;
  const callee = isMember ? name.parent : name;
  const { parent } = callee;
  const isCall = syntax.is(parent, "CallExpression", "NewExpression");
  return isCall && parent.expression === callee ? parent : undefined;
}

/** Whether a node is `outer`, or lies within it. */
export function isWithin(node: Node, outer: Node): boolean {
  return (
    outer.pos <= node.pos && node.end <= outer.end && outer.getSourceFile() === node.getSourceFile()
  );
}

/**
 * The calls around a node, outermost first. A checker that has not been through the file must
 * resolve them in that order, as tsc does. Begun from inside, it would infer a callback's
 * parameters without what the outer call knows.
 */
export function callsAround(syntax: Syntax, { parent }: Node): Node[] {
  if (!parent) return [];
  const isCall = syntax.is(parent, "CallExpression", "NewExpression", "TaggedTemplateExpression");
  return [...callsAround(syntax, parent), ...(isCall ? [parent] : [])];
}
