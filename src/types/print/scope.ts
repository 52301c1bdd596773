import type { Checker, Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import { closest, type Node, type SourceFile } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { isIdentifier, quote } from "../../quote.ts";

/** `namespace` is the meaning of what stands before a dot in a type. */
export type Meaning = "type" | "value" | "namespace";

/** The names that code at one node can use. */
export interface Scope {
  node: Node;
  /** What an identifier means there, with imports followed. */
  lookUp(text: string, meaning: Meaning): Name | undefined;
  /**
   * How to write a name there: `User`, `z.ZodString` or `import("./a").User`. Undefined if there is
   * no way. The compiler has confirmed every step of the text.
   */
  reference(name: Name, meaning: Meaning): string | undefined;
}

/** A module or a namespace, with the text that leads to it from the scope. */
interface Route {
  container: Name;
  text: string;
}

/** Import specifiers that dtsr adds to a source itself. Nobody else can use them. */
const INTERNAL_SPECIFIER = /^__dtsr/;

const scopes = new WeakMap<Checker, (node: Node) => Scope>();

/** The scope of a node. It keeps its answers for as long as the checker lives. */
export function scopeAt(program: Program, node: Node): Scope {
  const scopeOf = scopes.get(program.checker) ?? memoize((at: Node) => createScope(program, at));
  scopes.set(program.checker, scopeOf);
  return scopeOf(node);
}

function createScope(program: Program, node: Node): Scope {
  const { checker, syntax } = program;
  const file = node.getSourceFile();

  const followAll = (names: readonly (Name | undefined)[]): (Name | undefined)[] =>
    program.together(names.map((name) => () => name && checker.follow(name)));

  const exportsByText = memoize(
    (container: Name) => new Map(checker.exportsOf(container).map((each) => [each.name, each])),
  );

  /** What a container exports, with re-exports followed, and the name that each is exported as. */
  const exportsByTarget = memoize((container: Name) => {
    const exported = checker.exportsOf(container).filter(({ name }) => isIdentifier(name));
    const targets = followAll(exported);
    return new Map(exported.map(({ name }, at) => [targets[at], name]));
  });

  const ownModule = lazy(() => (syntax.isModule(file) ? checker.namesAt([file])[0] : undefined));

  /** The file's imports by their local names. */
  const bindings = lazy((): Route[] => {
    const identifiers = file.statements.flatMap((statement) => importedNames(program, statement));
    const targets = followAll(checker.namesAt(identifiers));
    return identifiers.flatMap(({ text }, at) => {
      const container = targets[at];
      return container ? { container, text } : [];
    });
  });

  /** The modules that the file imports, by the specifiers that it uses. */
  const importedModules = lazy((): Route[] => {
    const specifiers = specifiersIn(file);
    const modules = checker.namesAt(specifiers);
    return specifiers.flatMap(({ text }, at) => {
      const container = modules[at];
      return container ? { container, text: `import(${quote(text)})` } : [];
    });
  });

  function lookUp(text: string, meaning: Meaning): Name | undefined {
    const find = {
      type: checker.typeNamed,
      value: checker.valueNamed,
      namespace: checker.namespaceNamed,
    }[meaning];

    const found = find(text, node);
    if (found && checker.declaringFiles(found).includes(file.fileName)) {
      return checker.follow(found);
    }
    return reExported(text, meaning) ?? (found && checker.follow(found));
  }

  /** An expression for `--eval` can use what the source exports without importing it. */
  function reExported(text: string, meaning: Meaning): Name | undefined {
    const module = ownModule();
    const exported = module && exportsByText(module).get(text);
    const target = exported && checker.follow(exported);
    return target && checker.meanings(target)[meaning] ? target : undefined;
  }

  /** A declaration that was merged with others can be known under two `Name` objects. */
  function isSame(found: Name | undefined, name: Name): boolean {
    if (!found || found.name !== name.name) return false;
    if (found === name) return true;

    const [declaration] = checker.declarations(name);
    return declaration !== undefined && checker.declarations(found).includes(declaration);
  }

  function exportsAsItself({ container }: Route, name: Name): boolean {
    const exported = exportsByText(container).get(name.name);
    return exported !== undefined && isSame(checker.follow(exported), name);
  }

  function* through(routes: readonly Route[], name: Name): Generator<string> {
    for (const route of routes) {
      if (exportsAsItself(route, name)) yield `${route.text}.${name.name}`;
    }
  }

  function namespacesIn({ container, text }: Route): Route[] {
    return [...exportsByTarget(container)].flatMap(([target, exported]) =>
      target && checker.meanings(target).namespace
        ? { container: target, text: `${text}.${exported}` }
        : [],
    );
  }

  /** The ways to write a name, best first. Each is found only if all before it have failed. */
  function* spellings(name: Name, meaning: Meaning): Generator<string> {
    const isBare = isIdentifier(name.name) && name.name !== "default";
    if (isBare && isSame(lookUp(name.name, meaning), name)) yield name.name;

    const [first] = checker.declarations(name);
    const localName = (first as { name?: { text?: string } } | undefined)?.name?.text;
    const renamed = bindings().filter(({ container }) => isSame(container, name));
    for (const text of [localName, ...renamed.map((route) => route.text)]) {
      if (text && isIdentifier(text) && isSame(lookUp(text, meaning), name)) yield text;
    }
    if (!first) return;

    const outerMeaning = meaning === "value" ? "value" : "namespace";
    const container = containerOf(first);
    const exportedAs = container && exportsByTarget(container).get(name);
    const outer = container && exportedAs ? reference(container, outerMeaning) : undefined;
    const direct = outer && `${outer}.${exportedAs}`;
    if (direct && !direct.startsWith("import(")) yield direct;

    const namespaces = bindings().filter(
      (route) =>
        checker.meanings(route.container).namespace &&
        lookUp(route.text, outerMeaning) === route.container,
    );
    if (isBare) {
      yield* through(namespaces, name);
      yield* through(importedModules(), name);
      yield* through(namespaces.flatMap(namespacesIn), name);
    }

    if (direct) yield direct;
    yield* asModule(name, first, container);
    if (isBare && isGlobal(name, meaning)) yield `globalThis.${name.name}`;
  }

  /** `import("a")`, for a module, or for what a module exports with `export =`. */
  function* asModule(
    name: Name,
    declaration: Node,
    container: Name | undefined,
  ): Generator<string> {
    const module = isModule(declaration) ? name : container;
    if (!module || (module !== name && !isSame(assignedExport(module), name))) return;

    const imported = importedModules().find((route) => route.container === module);
    if (imported) yield imported.text;

    const specifier = checker.moduleSpecifier(module, file);
    if (specifier) yield `import(${quote(specifier)})`;
  }

  function isModule(declaration: Node): boolean {
    return (
      syntax.is(declaration, "SourceFile") ||
      (syntax.is(declaration, "ModuleDeclaration") && syntax.is(declaration.name, "StringLiteral"))
    );
  }

  function assignedExport(module: Name): Name | undefined {
    const statements: Node[] = [];
    for (const declaration of checker.declarations(module)) {
      const body = syntax.is(declaration, "ModuleDeclaration") ? declaration.body : declaration;
      body?.forEachChild((statement) => void statements.push(statement));
    }

    const expressions = statements.flatMap((each) =>
      syntax.is(each, "ExportAssignment") && each.isExportEquals ? each.expression : [],
    );
    return followAll(checker.namesAt(expressions))[0];
  }

  /** The namespace or module that a declaration stands in. Undefined for a global one. */
  function containerOf(declaration: Node): Name | undefined {
    const isContainer = (each: Node) => syntax.is(each, "ModuleDeclaration", "SourceFile");
    const around = declaration.parent && closest(declaration.parent, isContainer);
    if (!around) return undefined;
    if (!syntax.is(around, "ModuleDeclaration")) return checker.namesAt([around])[0];
    return around.name.text === "global" ? undefined : checker.namesAt([around.name])[0];
  }

  /** Whether a name is global, which a library's file can tell since it hides no global name. */
  function isGlobal(name: Name, meaning: Meaning): boolean {
    const library = program.files().find((each) => program.isLibrary(each));
    const libraryFile = library && program.sourceFile(library);
    if (!libraryFile) return false;
    return isSame(scopeAt(program, libraryFile).lookUp(name.name, meaning), name);
  }

  const referenceFor = memoize((meaning: Meaning) =>
    memoize((name: Name): string | undefined => spellings(name, meaning).next().value),
  );
  const reference: Scope["reference"] = (name, meaning) => referenceFor(meaning)(name);

  return { node, lookUp, reference };
}

/** The identifiers that a statement imports something as. */
function importedNames({ syntax }: Program, statement: Node): (Node & { text: string })[] {
  if (syntax.is(statement, "ImportEqualsDeclaration")) return [statement.name];
  if (!syntax.is(statement, "ImportDeclaration")) return [];

  const { name, namedBindings } = statement.importClause ?? {};
  const named = syntax.is(namedBindings, "NamedImports")
    ? [...namedBindings.elements].map((element) => element.name)
    : [];
  const namespace = syntax.is(namedBindings, "NamespaceImport") ? [namedBindings.name] : [];
  return [...(name ? [name] : []), ...namespace, ...named];
}

/** Every import specifier that is written in a file. Both compilers list them in `imports`. */
function specifiersIn(file: SourceFile): (Node & { text: string })[] {
  const { imports = [] } = file as { imports?: readonly (Node & { text: string })[] };
  return [...imports].filter(({ pos, text }) => pos >= 0 && !INTERNAL_SPECIFIER.test(text));
}
