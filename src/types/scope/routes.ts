import type { Checker, Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { SourceFile } from "../../compiler/syntax.ts";
import { declaredIn } from "../../project/source/declared.ts";
import type { Worded } from "../../project/source/imports.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { isIdentifier, quote } from "../../quote.ts";
import { entryPoints, fromPackageName, packageFolder } from "./packages.ts";
import { createReexports } from "./reexports.ts";

/** Something that a file can name, mostly a module or a namespace, with the text that does so. */
export interface Route {
  target: Name;
  text: string;
}

/** Import specifiers that dtsr adds to a source itself. Nobody else can use them. */
const INTERNAL_SPECIFIER = /^__dtsr/;

const INSTALLED = /(^|\/)node_modules\//;

/** What each of some imports or re-exports finally means, in few round trips. */
export function followAll(program: Program, names: readonly (Name | undefined)[]) {
  return program.together(names.map((name) => () => name && program.checker.follow(name)));
}

/** A file's imports by their local names. */
export function importBindings(program: Program, file: SourceFile): Route[] {
  const identifiers = declaredIn(program.syntax, file)
    .filter(({ meaning }) => meaning === "import")
    .map(({ name }) => name);
  const targets = followAll(program, program.checker.namesAt(identifiers));

  return identifiers.flatMap(({ text }, at) => {
    const target = targets[at];
    return target ? { target, text } : [];
  });
}

/** The modules that a file imports, as `import("...")` with the specifiers that it uses. */
export function importedModules({ checker }: Program, file: SourceFile): Route[] {
  // Both compilers list a file's specifiers here. Those that the compiler adds have no position.
  const { imports = [] } = file as { imports?: readonly Worded[] };
  const specifiers = [...imports].filter(
    ({ pos, text }) => pos >= 0 && !INTERNAL_SPECIFIER.test(text),
  );

  const modules = checker.namesAt(specifiers);
  return specifiers.flatMap(({ text }, at) => {
    const target = modules[at];
    return target ? route(target, text) : [];
  });
}

function route(target: Name, specifier: string): Route {
  return { target, text: `import(${quote(specifier)})` };
}

/**
 * `import("...")` for any module, with the specifier that the compiler chooses for a file. Where it
 * knows none, the compiler gives a path through `node_modules`, which nobody could rely on.
 */
export function routeTo(program: Program, module: Name, file: SourceFile): Route | undefined {
  const specifier = program.checker.moduleSpecifier(module, file);
  const isUsable =
    specifier && !INSTALLED.test(specifier) && leadsTo(program, specifier, file, module);
  return isUsable ? route(module, specifier) : undefined;
}

/**
 * Whether `file` gets a module by a specifier. The compiler names a package that has `exports` even
 * where only another folder of a workspace has it, or where the file would get another version.
 */
function leadsTo(program: Program, specifier: string, file: SourceFile, module: Name): boolean {
  const { checker, syntax } = program;
  const [declaration] = checker.declarations(module);
  if (specifier.startsWith(".") || !syntax.is(declaration, "SourceFile")) return true;

  const found = program.resolveImport(specifier, file.fileName);
  if (!found) return false;
  if (found === declaration.fileName || !packageFolder(declaration.fileName)) return true;

  // The compiler takes two copies of one version of a package for the same.
  // See `findSourceFileWorker` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/program.ts
  const copy = program.sourceFile(found);
  return copy !== undefined && checker.namesAt([copy])[0] === module;
}

const reexportsIn = new WeakMap<Checker, ReturnType<typeof createReexports>>();

/**
 * The texts by which `file` can import what a package's module exports as `exported`, or else the
 * module itself. They go through an entry point, or by a path inside the package if it allows that.
 */
export function* throughPackages(
  program: Program,
  file: SourceFile,
  module: Name,
  exported: string[] | undefined,
): Generator<string> {
  const { checker } = program;
  const [declaring] = checker.declaringFiles(module);
  if (!declaring || !packageFolder(declaring)) return;

  const namesIn = reexportsIn.get(checker) ?? createReexports(program);
  reexportsIn.set(checker, namesIn);

  function* through(specifier: string) {
    const entry = program.resolveImport(specifier, file.fileName);
    const { text } = route(module, specifier);
    if (exported === undefined && entry === declaring) yield text;
    if (exported === undefined || !entry) return;

    const names = namesIn(entry, declaring as string, exported);
    const paths = names.map((name) => name.split(".")).filter((path) => path.every(isIdentifier));
    yield* paths.sort((a, b) => a.length - b.length).map((path) => [text, ...path].join("."));
  }

  for (const specifier of entryPoints(file.fileName, declaring)) yield* through(specifier);
  yield* through(fromPackageName(checker.moduleSpecifier(module, file) ?? declaring));
}

/** The modules that a file reaches through one other file of the project. */
export function modulesOneStepAway(program: Program, file: SourceFile, near: readonly Route[]) {
  const files = near
    .flatMap(({ target }) => program.checker.declaringFiles(target))
    .filter((each) => !isInstalled(each))
    .flatMap((each) => program.sourceFile(each) ?? []);

  const modules = files.flatMap((each) => importedModules(program, each));
  const distinct = new Set(modules.map(({ target }) => target));
  return [...distinct].flatMap((module) => routeTo(program, module, file) ?? []);
}
