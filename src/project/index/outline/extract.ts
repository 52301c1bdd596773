import type { Compiler } from "../../../compiler/seam.ts";
import type { Kind, Node, NodeOf, SourceFile, Syntax } from "../../../compiler/syntax.ts";
import { dottedName, linksOf, specifierOf } from "../../source/imports.ts";
import { isJson, isTypeScript, mayHoldJsx } from "../../source/kind.ts";
import { opaqueOutline } from "./opaque.ts";
import {
  emptyScope,
  keyOfUse,
  MeaningBit,
  nameUse,
  type Outline,
  type OutlineScope,
  type Use,
  type UseId,
  WHOLE_EXPORT,
} from "./outline.ts";
import { createSkeleton } from "./skeleton.ts";
import { type FileContext, targetOf, usesIn } from "./uses.ts";

/**
 * What each kind of declaration certainly declares. A namespace is a value only if it holds one, so
 * it does not count as hiding an outer value of its name.
 */
const MEANINGS: Partial<Record<Kind, number>> = {
  InterfaceDeclaration: MeaningBit.type,
  TypeAliasDeclaration: MeaningBit.type,
  ClassDeclaration: MeaningBit.type | MeaningBit.value,
  EnumDeclaration: MeaningBit.any,
  FunctionDeclaration: MeaningBit.value,
  VariableStatement: MeaningBit.value,
  ModuleDeclaration: MeaningBit.namespace,
};

export function outlineOfText(compiler: Compiler, file: string, text: string): Outline {
  if (isJson(file)) return { specifiers: [], uses: [], scopes: [emptyScope()], opaque: true };
  return outlineOf(compiler.syntax, compiler.parse(file, text, { quick: true }));
}

export function outlineOf(syntax: Syntax, tree: SourceFile): Outline {
  const hasErrors = Boolean((tree as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length);
  const isOpaque = hasErrors || !isTypeScript(tree.fileName);
  const outline = isOpaque ? opaqueOutline(syntax, tree, hasErrors) : scopedOutline(syntax, tree);
  if (!mayHoldJsx(tree.fileName)) return outline;

  const named = (pragma: RegExp): string[] =>
    Array.from(tree.text.matchAll(pragma), ([, name = ""]) => name);
  return {
    ...outline,
    jsxFactories: named(/@jsx(?:frag)?\s+([^\s.*]+)/gi),
    jsxSources: named(/@jsxImportSource\s+([^\s*]+)/gi),
  };
}

function scopedOutline(syntax: Syntax, tree: SourceFile): Outline {
  const isScript = !syntax.isModule(tree);
  // The config can make a module of a source that reads as a script, so it is taken for both.
  const mayBeModule = !isScript || !tree.isDeclarationFile;
  const outline: Outline = { specifiers: [], uses: [], scopes: [] };
  const skeleton = createSkeleton(syntax, tree);
  const context: FileContext = {
    syntax,
    isScript,
    onInlineImport: skeleton.addInlineImport,
    moduleUse(specifier, path = []) {
      if (!outline.specifiers.includes(specifier)) outline.specifiers.push(specifier);
      return { kind: "module", specifier, path };
    },
  };

  const ids = new Map<string, UseId>();
  function idOf(use: Use): UseId {
    const key = keyOfUse(use);
    if (!ids.has(key)) ids.set(key, outline.uses.push(use) - 1);
    return ids.get(key) as UseId;
  }

  function addScope(fields: Partial<OutlineScope>, statements: Iterable<Node>): void {
    const scope = emptyScope(fields);
    const index = outline.scopes.push(scope) - 1;
    // An ambient scope exports all that it declares, unless it has an export statement.
    const exportsAll =
      tree.isDeclarationFile &&
      ![...statements].some((each) => syntax.is(each, "ExportDeclaration", "ExportAssignment"));

    for (const statement of statements) {
      if (syntax.is(statement, "NamespaceExportDeclaration")) {
        outline.globalNamespaces = [...(outline.globalNamespaces ?? []), statement.name.text];
      } else if (!addBlock(index, statement) && !addAliases(scope, statement)) {
        addDeclaration(scope, statement, exportsAll, mergedMembers(syntax, statement, statements));
      }
    }
  }

  /** Gives a block a scope of its own where its members merge with those of other files. */
  function addBlock(parent: number, statement: Node): boolean {
    if (!syntax.is(statement, "ModuleDeclaration")) return false;

    const { name, body } = statement;
    const statements = syntax.is(body, "ModuleBlock") ? body.statements : body ? [body] : [];
    const isGlobal = outline.scopes[parent]?.global === "";
    if (syntax.is(name, "StringLiteral")) {
      addScope({ parent, module: name.text, augments: mayBeModule || parent > 0 }, statements);
    } else if (isGlobalBlock(syntax, tree, statement) || (isGlobal && name.text === "globalThis")) {
      addScope({ parent, global: "" }, statements);
    } else if (isGlobal) {
      addScope({ parent, global: name.text }, statements);
    } else {
      return false;
    }
    return true;
  }

  /** Adds the names of an import or an export. Returns false for any other statement. */
  function addAliases(scope: OutlineScope, statement: Node): boolean {
    if (syntax.is(statement, "ExportAssignment")) {
      const path = dottedName(syntax, statement.expression);
      const name = statement.isExportEquals ? WHOLE_EXPORT : "default";
      // In `export default a.b`, `a` can be a namespace or a value. So it is looked up with no
      // meaning, which keeps a declaration of one kind from hiding an outer one of the other.
      const meanings = path.length === 1 ? MeaningBit.any : MeaningBit.none;
      if (path.length > 0) scope.exports.push({ name, target: nameUse(meanings, ...path) });
      return path.length > 0;
    }

    const links = linksOf(syntax, statement);
    const from = links && specifierOf(syntax, statement)?.text;
    if (from !== undefined) context.moduleUse(from);
    for (const link of links ?? []) {
      const name = link.name?.text === "module.exports" ? WHOLE_EXPORT : link.name?.text;
      const list = link.direction === "import" ? scope.imports : scope.exports;
      if (name === undefined) scope.stars.push(from ?? "");
      else list.push({ name, target: targetOf(context, link) });
    }
    return links !== undefined;
  }

  function addDeclaration(
    scope: OutlineScope,
    statement: Node,
    exportsAll: boolean,
    merged: string[],
  ): void {
    const { uses: all, links, affectsFlow } = usesIn(context, statement, merged);
    const uses = [...new Set(all.map(idOf))];
    const meanings = MEANINGS[syntax.kindOf(statement)];
    const isDefault =
      syntax.is(statement, "ExportAssignment") || syntax.hasModifier(statement, "DefaultKeyword");
    const isExported = !isDefault && (exportsAll || syntax.hasModifier(statement, "ExportKeyword"));
    if (all.some(({ kind }) => kind === "jsx")) skeleton.addJsx();

    const members = syntax.is(statement, "ModuleDeclaration")
      ? membersOf(syntax, statement)
      : undefined;
    for (const name of meanings ? declaredNames(syntax, statement) : []) {
      scope.declarations.push({ name, meanings: meanings as number, isExported, uses, members });
      for (const target of links) scope.nestedExports.push({ name, target });
    }
    // The statement is among the effects, which are followed with any of the scope's declarations.
    for (const name of meanings ? [] : hoistedNames(syntax, statement)) {
      scope.declarations.push({ name, meanings: MeaningBit.none, uses: [] });
    }
    if (isDefault) {
      const isWhole = (statement as NodeOf<"ExportAssignment">).isExportEquals;
      const name = isWhole ? WHOLE_EXPORT : "default";
      // A default class merges with an interface of its name, so the name is used as well.
      const own = declaredNames(syntax, statement).map((each) =>
        idOf(nameUse(MeaningBit.any, each)),
      );
      scope.declarations.push({ name, meanings: MeaningBit.none, uses: [...uses, ...own] });
    }
    if (affectsFlow || (!meanings && !isDefault)) scope.effects.push(...uses);
  }

  addScope({ global: isScript ? "" : undefined }, tree.statements);
  outline.skeleton = skeleton.text();
  return outline;
}

/** `declare global {}` has no keyword before its name, unlike `namespace a.global {}`. */
function isGlobalBlock(
  syntax: Syntax,
  tree: SourceFile,
  { name, modifiers, pos }: NodeOf<"ModuleDeclaration">,
): boolean {
  const afterModifiers = modifiers?.length ? (modifiers.at(-1) as Node).end : pos;
  const hasKeyword = afterModifiers < name.pos || tree.text[pos - 1] === ".";
  return syntax.is(name, "Identifier") && name.text === "global" && !hasKeyword;
}

function declaredNames(syntax: Syntax, node: Node | undefined): string[] {
  const namesOf = (nodes: Iterable<Node>): string[] =>
    [...nodes].flatMap((each) => declaredNames(syntax, each));

  if (!node) return [];
  if (syntax.is(node, "Identifier")) return [node.text];
  if (syntax.is(node, "VariableStatement")) return namesOf([node.declarationList]);
  if (syntax.is(node, "VariableDeclarationList")) return namesOf(node.declarations);
  if (syntax.is(node, "ObjectBindingPattern", "ArrayBindingPattern")) return namesOf(node.elements);
  return declaredNames(syntax, (node as { name?: Node }).name);
}

/** The flags of `let`, `const` and `using`, which are the same on every compiler. */
const BLOCK_SCOPED = 0b111;

/**
 * The names that a statement such as `if` or `for` may declare in the scope around it: those of
 * `var`, and of a function where the code is not strict.
 */
function hoistedNames(syntax: Syntax, node: Node): string[] {
  if (syntax.is(node, "FunctionDeclaration")) return declaredNames(syntax, node);
  if (syntax.is(node, "VariableDeclarationList")) {
    return node.flags & BLOCK_SCOPED ? [] : declaredNames(syntax, node);
  }

  const names: string[] = [];
  if (/(Statement|Block|Clause)$/.test(syntax.kindOf(node))) {
    node.forEachChild((child) => void names.push(...hoistedNames(syntax, child)));
  }
  return names;
}

/** For a namespace, the members of all the namespaces of its name among its siblings. */
function mergedMembers(syntax: Syntax, statement: Node, siblings: Iterable<Node>): string[] {
  if (!syntax.is(statement, "ModuleDeclaration")) return [];
  return [...siblings]
    .filter((each) => syntax.is(each, "ModuleDeclaration"))
    .filter(({ name }) => name.text === statement.name.text)
    .flatMap((each) => membersOf(syntax, each));
}

/** The names that an ambient namespace certainly exports. */
function membersOf(syntax: Syntax, { body }: NodeOf<"ModuleDeclaration">): string[] {
  if (!syntax.is(body, "ModuleBlock")) return declaredNames(syntax, body);

  const statements = [...body.statements];
  const lists = statements.filter((each) => syntax.is(each, "ExportDeclaration"));
  const listed = lists.flatMap(({ exportClause }) =>
    syntax.is(exportClause, "NamedExports") ? [...exportClause.elements] : [],
  );
  const declared = statements.filter(
    (each) => lists.length === 0 || syntax.hasModifier(each, "ExportKeyword"),
  );
  return [...declared, ...listed].flatMap((each) => declaredNames(syntax, each));
}
