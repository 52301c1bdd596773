import type { Compiler } from "../../compiler/seam.ts";
import type { Kind, Node, NodeOf, SourceFile, Syntax } from "../../compiler/syntax.ts";
import { opaqueOutline } from "./opaque.ts";
import {
  EXPORTED,
  emptyScope,
  JSX_USE,
  Meaning,
  type Outline,
  type Scope,
  type Use,
  WHOLE_EXPORT,
} from "./outline.ts";
import { createSkeleton } from "./skeleton.ts";
import { entityPath, type FileContext, usesIn } from "./uses.ts";

/** A namespace is a value only if it holds one, so it is not counted on to hide a value. */
const MEANINGS: Partial<Record<Kind, number>> = {
  InterfaceDeclaration: Meaning.type,
  TypeAliasDeclaration: Meaning.type,
  ClassDeclaration: Meaning.type | Meaning.value,
  EnumDeclaration: Meaning.any,
  FunctionDeclaration: Meaning.value,
  VariableStatement: Meaning.value,
  ModuleDeclaration: Meaning.namespace,
};

export function outlineOfText(compiler: Compiler, file: string, text: string): Outline {
  if (file.endsWith(".json")) return { specifiers: [], scopes: [emptyScope()], opaque: true };
  return outlineOf(compiler.syntax, compiler.parse(file, text, { quick: true }));
}

export function outlineOf(syntax: Syntax, tree: SourceFile): Outline {
  const hasErrors = Boolean((tree as { parseDiagnostics?: unknown[] }).parseDiagnostics?.length);
  if (hasErrors || !/\.[cm]?tsx?$/.test(tree.fileName)) {
    return opaqueOutline(syntax, tree, hasErrors);
  }

  const isScript = !syntax.isModule(tree);
  // The config can make a module of a source that reads as a script, so it is taken for both.
  const mayBeModule = !isScript || !tree.isDeclarationFile;
  const outline: Outline = { specifiers: [], scopes: [] };
  const skeleton = createSkeleton(syntax, tree);
  const context: FileContext = {
    syntax,
    isScript,
    onInlineImport: skeleton.addInlineImport,
    moduleUse(specifier) {
      const index = outline.specifiers.indexOf(specifier);
      return `@${index < 0 ? outline.specifiers.push(specifier) - 1 : index}`;
    },
  };

  function addScope(fields: Partial<Scope>, statements: Iterable<Node>): void {
    const scope = emptyScope(fields);
    const index = outline.scopes.push(scope) - 1;
    for (const statement of statements) {
      if (syntax.is(statement, "NamespaceExportDeclaration")) {
        outline.globalAlias = statement.name.text;
      } else if (!addBlock(index, statement) && !addLinks(context, scope, statement)) {
        addDeclaration(scope, statement);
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

  function addDeclaration(scope: Scope, statement: Node): void {
    const { uses, affectsFlow } = usesIn(context, statement);
    const meanings = MEANINGS[syntax.kindOf(statement)];
    const isDefault =
      syntax.is(statement, "ExportAssignment") || syntax.hasModifier(statement, "DefaultKeyword");
    const exported = !isDefault && syntax.hasModifier(statement, "ExportKeyword") ? EXPORTED : 0;
    if (uses.includes(JSX_USE)) skeleton.addJsx();

    for (const name of meanings ? declaredNames(syntax, statement) : []) {
      scope.declarations.push([name, (meanings as number) | exported, uses]);
    }
    if (isDefault) {
      const isWhole = (statement as NodeOf<"ExportAssignment">).isExportEquals;
      const name = isWhole ? WHOLE_EXPORT : "default";
      // A default class merges with an interface of its name, so the name is used as well.
      const own = declaredNames(syntax, statement).map((each) => `${Meaning.any}.${each}`);
      scope.declarations.push([name, Meaning.none, [...uses, ...own]]);
    }
    if (affectsFlow || (!meanings && !isDefault)) scope.effects.push(...uses);
  }

  addScope({ global: isScript ? "" : undefined }, tree.statements);
  const pragmas = tree.fileName.endsWith("x")
    ? tree.text.matchAll(/@jsx(?:frag)?\s+([^\s.*]+)/gi)
    : [];
  for (const [, name = ""] of pragmas)
    outline.jsxFactories = [...(outline.jsxFactories ?? []), name];
  outline.skeleton = skeleton.text();
  return outline;
}

/** `declare global {}` has no keyword before its name, unlike `namespace global {}`. */
function isGlobalBlock(
  syntax: Syntax,
  tree: SourceFile,
  { name, modifiers, pos }: NodeOf<"ModuleDeclaration">,
): boolean {
  const afterModifiers = modifiers?.length ? (modifiers.at(-1) as Node).end : pos;
  const hasKeyword = tree.text.slice(afterModifiers, name.pos) !== "";
  return syntax.is(name, "Identifier") && name.text === "global" && !hasKeyword;
}

function declaredNames(syntax: Syntax, node: Node | undefined): string[] {
  const namesOf = (nodes: Iterable<Node>): string[] =>
    [...nodes].flatMap((each) => declaredNames(syntax, each));

  if (!node) return [];
  if (syntax.is(node, "Identifier")) return [node.text];
  if (syntax.is(node, "VariableStatement")) return namesOf(node.declarationList.declarations);
  if (syntax.is(node, "ObjectBindingPattern", "ArrayBindingPattern")) return namesOf(node.elements);
  return declaredNames(syntax, (node as { name?: Node }).name);
}

/** Adds the names of an import or an export. Returns false for any other statement. */
function addLinks(context: FileContext, scope: Scope, statement: Node): boolean {
  const { syntax } = context;
  const moduleUse = (specifier: Node): Use =>
    context.moduleUse((specifier as NodeOf<"StringLiteral">).text ?? "");
  // An export's name can be any string. One with a dot is written as a use of the whole module.
  const memberUse = (start: Use, name: string): Use =>
    name.includes(".") ? start : `${start}.${name}`;
  const namespaceMeanings = Meaning.value | Meaning.namespace;

  if (syntax.is(statement, "ImportDeclaration")) {
    const module = moduleUse(statement.moduleSpecifier);
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    if (name) scope.aliases.push([name.text, Meaning.none, memberUse(module, "default")]);
    if (syntax.is(bindings, "NamespaceImport")) {
      scope.aliases.push([bindings.name.text, namespaceMeanings, module]);
    }
    for (const each of syntax.is(bindings, "NamedImports") ? bindings.elements : []) {
      const target = memberUse(module, (each.propertyName ?? each.name).text);
      scope.aliases.push([each.name.text, Meaning.none, target]);
    }
    return true;
  }

  if (syntax.is(statement, "ImportEqualsDeclaration")) {
    const { name, moduleReference: reference } = statement;
    const target = syntax.is(reference, "ExternalModuleReference")
      ? moduleUse(reference.expression)
      : [Meaning.namespace, ...(entityPath(syntax, reference) ?? [])].join(".");
    scope.aliases.push([name.text, Meaning.none, target]);
    if (syntax.hasModifier(statement, "ExportKeyword")) scope.exports.push([name.text, target]);
    return true;
  }

  if (syntax.is(statement, "ExportDeclaration")) {
    const { moduleSpecifier, exportClause: clause } = statement;
    const start = moduleSpecifier ? moduleUse(moduleSpecifier) : String(Meaning.any);
    if (!clause) scope.stars.push(start);
    if (syntax.is(clause, "NamespaceExport")) scope.exports.push([clause.name.text, start]);
    for (const each of syntax.is(clause, "NamedExports") ? clause.elements : []) {
      const name = each.name.text === "module.exports" ? WHOLE_EXPORT : each.name.text;
      scope.exports.push([name, memberUse(start, (each.propertyName ?? each.name).text)]);
    }
    return true;
  }

  if (!syntax.is(statement, "ExportAssignment")) return false;
  const path = entityPath(syntax, statement.expression);
  const name = statement.isExportEquals ? WHOLE_EXPORT : "default";
  if (path) scope.exports.push([name, [Meaning.any, ...path].join(".")]);
  return path !== undefined;
}
