import type { Checker, Name } from "../../compiler/checker.ts";
import { declaredName } from "../../compiler/names.ts";
import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { isIdentifier } from "../../quote.ts";
import { packageFolder } from "./packages.ts";
import {
  followAll,
  importBindings,
  importedModules,
  modulesOneStepAway,
  type Route,
  routeTo,
  throughPackages,
} from "./routes.ts";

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
  /** Whether a file of an installed package exports a name. It may still have no `reference`. */
  isExportedInPackage(name: Name): boolean;
}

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

  const ownModule = lazy(() => (syntax.isModule(file) ? checker.namesAt([file])[0] : undefined));
  const bindings = lazy(() => importBindings(program, file));
  const nearModules = lazy(() => importedModules(program, file));
  const farModules = lazy(() => modulesOneStepAway(program, file, nearModules()));

  const exportsByText = memoize(
    (container: Name) => new Map(checker.exportsOf(container).map((each) => [each.name, each])),
  );

  /** What a container exports, with re-exports followed, and the name that each is exported as. */
  const exportsByTarget = memoize((container: Name) => {
    const exported = checker.exportsOf(container).filter(({ name }) => isIdentifier(name));
    const targets = followAll(program, exported);

    // If one thing is exported under several names, its declared name is added last, and wins.
    const entries = exported.map(({ name }, at) => [targets[at], name] as const);
    return new Map([...entries, ...entries.filter(([target, name]) => target?.name === name)]);
  });

  function lookUp(text: string, meaning: Meaning): Name | undefined {
    const find = {
      type: checker.typeNamed,
      value: checker.valueNamed,
      namespace: checker.namespaceNamed,
    }[meaning];

    const found = find(text, node);
    const isLocal = found && checker.declaringFiles(found).includes(file.fileName);
    return (isLocal ? undefined : reExported(text, meaning)) ?? (found && checker.follow(found));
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

  /** The ways to write a name, best first. Each is looked for only if all before it have failed. */
  function* spellings(name: Name, meaning: Meaning): Generator<string> {
    const ownText = declaredName(program, name);
    if (isSame(lookUp(ownText, meaning), name)) yield ownText;

    for (const { target, text } of bindings()) {
      if (isSame(target, name) && isSame(lookUp(text, meaning), name)) yield text;
    }

    const [declaration] = checker.declarations(name);
    if (!declaration) return;

    const outerMeaning = meaning === "value" ? "value" : "namespace";
    const container = containerOf(declaration);
    const exportedAs = container && exportNameIn(container, name);
    const outer = container && exportedAs ? reference(container, outerMeaning) : undefined;
    const direct = outer && `${outer}.${exportedAs}`;
    if (direct && !direct.startsWith("import(")) yield direct;

    const namespaces = bindings().filter(
      ({ target, text }) =>
        checker.meanings(target).namespace && lookUp(text, outerMeaning) === target,
    );
    yield* exportedAsItself([...namespaces, ...nearModules()], name);
    yield* exportedAsItself(namespaces.flatMap(namespacesIn), name);

    if (direct) yield direct;

    // The source cannot import the package's file, but an entry point may pass the name on. A
    // bundled package exports it from that file under a minified name, such as `Kn`.
    if (exportedAs && isInstalled(declaration)) {
      yield* exportedAsAnything([...namespaces, ...nearModules()], name);
      yield* exportedAsAnything(farModules(), name);

      const all = checker.exportsOf(container);
      const targets = followAll(program, all);
      const texts = all.filter((_, at) => isSame(targets[at], name)).map((each) => each.name);
      if (isFile(container)) yield* throughPackages(program, file, container, texts);
    }

    yield* asModule(name, isModule(declaration) ? name : container);
    if (!container && isGlobal(name, meaning)) yield `globalThis.${name.name}`;
  }

  function* exportedAsItself(routes: readonly Route[], name: Name): Generator<string> {
    for (const { target, text } of routes) {
      const exported = isIdentifier(name.name) && exportsByText(target).get(name.name);
      if (exported && isSame(checker.follow(exported), name)) yield `${text}.${name.name}`;
    }
  }

  function* exportedAsAnything(routes: readonly Route[], name: Name): Generator<string> {
    for (const { target, text } of routes) {
      const exported = exportsByTarget(target).get(name);
      if (exported) yield `${text}.${exported}`;
    }
  }

  function namespacesIn(route: Route): Route[] {
    return [...exportsByTarget(route.target)].flatMap(([target, exported]) =>
      target && checker.meanings(target).namespace
        ? { target, text: `${route.text}.${exported}` }
        : [],
    );
  }

  /** `import("a")`, if a name is that module, or is what the module exports with `export =`. */
  function* asModule(name: Name, module: Name | undefined): Generator<string> {
    if (!module || (module !== name && !isSame(assignedExport(module), name))) return;

    const route =
      nearModules().find(({ target }) => target === module) ?? routeTo(program, module, file);
    if (route) yield route.text;
    else if (isFile(module)) yield* throughPackages(program, file, module, undefined);
  }

  /** The name under which a container exports something. */
  function exportNameIn(container: Name, name: Name): string | undefined {
    const namesake = exportsByText(container).get(name.name);
    const isItself = namesake && isIdentifier(name.name) && isSame(checker.follow(namesake), name);
    return isItself ? name.name : exportsByTarget(container).get(name);
  }

  const isFile = (module: Name) => syntax.is(checker.declarations(module)[0], "SourceFile");
  const isInstalled = (declaration: Node) => packageFolder(fileOf(declaration)) !== undefined;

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
    return followAll(program, checker.namesAt(expressions))[0];
  }

  /** The namespace or module that a declaration stands in. Undefined for a global one. */
  function containerOf(declaration: Node): Name | undefined {
    const isContainer = (each: Node) => syntax.is(each, "ModuleDeclaration", "SourceFile");
    const around = declaration.parent && closest(declaration.parent, isContainer);
    if (!around) return undefined;
    if (!syntax.is(around, "ModuleDeclaration")) return checker.namesAt([around])[0];
    return around.name.text === "global" ? undefined : checker.namesAt([around.name])[0];
  }

  /** Asks in a file of the compiler's library, where nothing hides a global name. */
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

  function isExportedInPackage(name: Name): boolean {
    const [declaration] = checker.declarations(name);
    const container = declaration && isInstalled(declaration) && containerOf(declaration);
    return Boolean(container && isFile(container) && exportNameIn(container, name));
  }

  return { node, lookUp, reference, isExportedInPackage };
}
