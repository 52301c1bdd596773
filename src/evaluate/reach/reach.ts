import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node, type Syntax } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import type { Query } from "../query/query.ts";
import { type Contents, contentsOf, type Mention } from "./contents.ts";

/** A mention, and what it leads to. */
export interface Reference extends Mention {
  /** The declaration that it stands in. */
  owner: Node;
  /**
   * What the head means, then each name of the path that is an export of the one before. Imports
   * are not followed.
   */
  trail: Name[];
  /** The declarations that it leads to, outside the compiler's libraries. */
  targets: Node[];
  /** It names nothing. */
  unresolved: boolean;
  /** It names a type in a namespace or a module that seems to export none of that name. */
  lacksMember: boolean;
}

/** All that a query could depend on, found by following names. Finding it evaluates nothing. */
export interface Reach extends Pick<Contents, "computed" | "calls" | "doubtful" | "setters"> {
  declarations: Set<Node>;
  references: Reference[];
  /** It can see globals that it does not name, as `keyof typeof globalThis` does. */
  seesGlobalObject: boolean;
}

type OwnedMention = Mention & { owner: Node };

export interface ReachRequest {
  query: Query;
  /** The query's node. */
  node: Node;
  /** The user's files that may extend built-in types or packages, which a query need not name. */
  globalFiles: readonly string[];
  /** Files whose declarations are not followed, besides the compiler's libraries. */
  isSkipped?(file: string): boolean;
}

export function reachFrom(program: Program, request: ReachRequest): Reach {
  const { query, node, globalFiles, isSkipped = () => false } = request;
  const { checker, syntax } = program;
  const reach: Reach = {
    declarations: new Set(),
    references: [],
    computed: [],
    calls: [],
    doubtful: [],
    setters: [],
    seesGlobalObject: false,
  };
  /** The declarations that were added, and not yet read. */
  let unread: Node[] = [];
  const opened = new Set<Name>();
  let hasSkipped = false;

  const isScope = (each: Node): boolean => syntax.is(each, "SourceFile", "ModuleDeclaration");
  const isLeftOut = (file: string): boolean => program.isLibrary(file) || isSkipped(file);
  const declarationsOf = memoize((name: Name): Node[] => {
    const files = checker.declaringFiles(name);
    hasSkipped ||= files.some((file) => !program.isLibrary(file) && isSkipped(file));
    if (files.every(isLeftOut)) return [];
    return checker.declarations(name).filter((each) => !isLeftOut(fileOf(each)));
  });
  const membersOf = memoize((scope: Name) => {
    const members = declarationsOf(scope).some(isScope) ? checker.exportsOf(scope) : [];
    return new Map(members.map((member) => [member.name, member]));
  });

  function add(declaration: Node): void {
    const whole = withTypingContext(syntax, declaration);
    if (closest(whole, (each) => reach.declarations.has(each))) return;
    reach.declarations.add(whole);
    unread.push(whole);
  }

  /** A namespace that is used as a value brings all that it exports. */
  function addDeclarationsOf(name: Name, asValue: boolean): void {
    for (const each of declarationsOf(name)) if (!isScope(each)) add(each);
    if (!asValue || opened.has(name)) return;

    opened.add(name);
    for (const member of membersOf(name).values()) {
      const target = checker.follow(member);
      if (target) addDeclarationsOf(target, true);
    }
  }

  function resolve(mention: OwnedMention, head: Name | undefined): Reference {
    const trail = head ? [head] : [];
    let target = head && checker.follow(head);
    for (const text of mention.path) {
      const member = target && membersOf(target).get(text);
      if (!member) break;
      trail.push(member);
      target = checker.follow(member);
    }

    const asValue = isUsedAsValue(syntax, mention);
    if (target) addDeclarationsOf(target, asValue);
    const targets = target ? declarationsOf(target) : [];
    const isGlobalObject = /^(globalThis|window|self|Window)$/.test(head?.name ?? "");
    reach.seesGlobalObject ||= isGlobalObject && targets.every(isScope);
    const lacksMember = !asValue && trail.length <= mention.path.length && targets.some(isScope);
    return { ...mention, trail, targets, unresolved: !target, lacksMember };
  }

  function resolveAll(mentions: readonly OwnedMention[]): void {
    const heads = checker.namesAt(mentions.map(({ head }) => head));
    for (const [index, mention] of mentions.entries()) {
      reach.references.push(resolve(mention, heads[index]));
    }
  }

  function read(owner: Node): OwnedMention[] {
    const contents = contentsOf(syntax, owner, node);
    for (const each of contents.computed) reach.computed.push(each);
    for (const each of contents.calls) reach.calls.push(each);
    for (const each of contents.doubtful) reach.doubtful.push(each);
    for (const each of contents.setters) reach.setters.push(each);
    reach.seesGlobalObject ||= contents.implicitGlobals;
    return contents.mentions.map((mention) => ({ ...mention, owner }));
  }

  /** Reads in waves, so that the native compiler is asked once for all the names of a wave. */
  function readAll(): void {
    while (unread.length > 0) {
      const wave = unread;
      unread = [];
      resolveAll(wave.flatMap(read));
    }
  }

  // Inside a statement, any code around the query can narrow a type, or give one to a parameter.
  const root = query.slot ? outermostStatementOf(syntax, node) : node;
  add(root);
  if (query.target !== undefined && hasDeclarationsElsewhere(syntax, node)) {
    resolveAll([{ node, position: "value", head: node, path: [], owner: root }]);
  }

  const globals = globalFiles.flatMap((file) => globalStatements(program, file));
  const interfaces = globals.filter((each) => syntax.is(each, "InterfaceDeclaration"));
  for (const [index, name] of checker.namesAt(interfaces.map((each) => each.name)).entries()) {
    const extendsBuiltIn = name && checker.declaringFiles(name).some(program.isLibrary);
    if (extendsBuiltIn) add(interfaces[index] as Node);
  }
  readAll();

  // What was skipped may lead back to anything that the user's files add to packages or globals.
  if (hasSkipped) {
    for (const each of globals) add(each);
    for (const file of globalFiles) moduleAugmentations(program, file).forEach(add);
    readAll();
  } else if (reach.seesGlobalObject) {
    for (const each of globals) {
      if (syntax.is(each, "VariableStatement", "FunctionDeclaration")) add(each);
    }
    readAll();
  }
  return reach;
}

function isUsedAsValue(syntax: Syntax, { node, position }: Mention): boolean {
  if (syntax.is(node, "ImportType")) return Boolean(node.isTypeOf);
  return position === "value" || syntax.is(node, "TypeQuery");
}

/** Whether a declaration's name stands for more than the declaration around it. */
function hasDeclarationsElsewhere(syntax: Syntax, name: Node): boolean {
  return (
    syntax.is(
      name.parent,
      "ImportClause",
      "ImportSpecifier",
      "NamespaceImport",
      "ImportEqualsDeclaration",
      "ExportSpecifier",
      "InterfaceDeclaration",
      "FunctionDeclaration",
      "ClassDeclaration",
    ) || (name.parent as { moduleSpecifier?: Node }).moduleSpecifier === name
  );
}

function outermostStatementOf(syntax: Syntax, node: Node): Node {
  return closest(node, ({ parent }) => syntax.is(parent, "SourceFile", "ModuleBlock")) ?? node;
}

/** A declaration with the code around it that decides its type. */
function withTypingContext(syntax: Syntax, declaration: Node): Node {
  // In JavaScript, a type can stand in the doc comment of the statement around a declaration.
  const isTyped = syntax.is(declaration, "JSDocTypedefTag", "JSDocCallbackTag", "TypeParameter");
  if (isJavaScript(fileOf(declaration)) && !isTyped) {
    return outermostStatementOf(syntax, declaration);
  }

  const isPart = (node: Node): boolean =>
    syntax.is(
      node,
      "BindingElement",
      "ObjectBindingPattern",
      "ArrayBindingPattern",
      "PropertyAccessExpression",
    );
  return closest(declaration, (node) => !isPart(node)) as Node;
}

function globalStatements({ syntax, sourceFile }: Program, name: string): Node[] {
  const file = sourceFile(name);
  if (!file || !syntax.isModule(file)) return [...(file?.statements ?? [])];

  return [...file.statements].flatMap((node) => {
    const isGlobal = syntax.is(node, "ModuleDeclaration") && node.name.text === "global";
    return isGlobal && syntax.is(node.body, "ModuleBlock") ? [...node.body.statements] : [];
  });
}

function moduleAugmentations({ syntax, sourceFile }: Program, name: string): Node[] {
  return [...(sourceFile(name)?.statements ?? [])].filter(
    (node) => syntax.is(node, "ModuleDeclaration") && syntax.is(node.name, "StringLiteral"),
  );
}
