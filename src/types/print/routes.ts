import type { Name } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node, SourceFile } from "../../compiler/syntax.ts";
import { quote } from "../../quote.ts";

/** Something that a file can name, mostly a module or a namespace, with the text that does so. */
export interface Route {
  target: Name;
  text: string;
}

type Worded = Node & { text: string };

/** Import specifiers that dtsr adds to a source itself. Nobody else can use them. */
const INTERNAL_SPECIFIER = /^__dtsr/;

/** What each of some imports or re-exports finally means, in few round trips. */
export function followAll(program: Program, names: readonly (Name | undefined)[]) {
  return program.together(names.map((name) => () => name && program.checker.follow(name)));
}

/** A file's imports by their local names. */
export function importBindings(program: Program, file: SourceFile): Route[] {
  const identifiers = file.statements.flatMap((statement) => importedNames(program, statement));
  const targets = followAll(program, program.checker.namesAt(identifiers));

  return identifiers.flatMap(({ text }, at) => {
    const target = targets[at];
    return target ? { target, text } : [];
  });
}

function importedNames({ syntax }: Program, statement: Node): Worded[] {
  if (syntax.is(statement, "ImportEqualsDeclaration")) return [statement.name];
  if (!syntax.is(statement, "ImportDeclaration")) return [];

  const { name, namedBindings } = statement.importClause ?? {};
  const named = syntax.is(namedBindings, "NamedImports")
    ? [...namedBindings.elements].map((element) => element.name)
    : [];
  const namespace = syntax.is(namedBindings, "NamespaceImport") ? [namedBindings.name] : [];
  return [...(name ? [name] : []), ...namespace, ...named];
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
    return target ? { target, text: `import(${quote(text)})` } : [];
  });
}

/** `import("...")` for any module, with the specifier that the compiler chooses for a file. */
export function routeTo({ checker }: Program, module: Name, file: SourceFile): Route | undefined {
  const specifier = checker.moduleSpecifier(module, file);
  return specifier ? { target: module, text: `import(${quote(specifier)})` } : undefined;
}

/** The modules that a file reaches through one other file of the project. */
export function modulesOneStepAway(program: Program, file: SourceFile, near: readonly Route[]) {
  const files = near
    .flatMap(({ target }) => program.checker.declaringFiles(target))
    .filter((each) => !each.includes("/node_modules/"))
    .flatMap((each) => program.sourceFile(each) ?? []);

  const modules = files.flatMap((each) => importedModules(program, each));
  const distinct = new Set(modules.map(({ target }) => target));
  return [...distinct].flatMap((module) => routeTo(program, module, file) ?? []);
}
