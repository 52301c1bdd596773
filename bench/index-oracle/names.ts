import { dirname, relative } from "node:path";
import type { Name } from "../../src/compiler/checker.ts";
import type { Compiler, Config } from "../../src/compiler/seam.ts";
import type { SourceFile } from "../../src/compiler/syntax.ts";
import { isIdentifier } from "../../src/quote.ts";

/** A name that a file of a project can import, or can use without an import. */
export interface Exported {
  name: string;
  /** The specifier of its module, from the config's folder. A global has none. */
  from?: string;
}

/** Every export of every module in a whole program, and every global that is not the compiler's. */
export function exportedNames(compiler: Compiler, config: Config): Exported[] {
  const entry = `${dirname(config.file as string)}/__dtsr_input.ts`;
  const overlay = new Map([[entry, "export {};"]]);
  const program = compiler.createProgram({ config, roots: [...config.files, entry], overlay });
  const { checker, syntax } = program;
  const exportsOf = (module: Name | undefined, from: string): Exported[] =>
    (module ? checker.exportsOf(module) : []).map(({ name }) => ({ name, from }));

  const files = program.files().filter((file) => !program.isLibrary(file));
  const inModules = files.flatMap((file) => {
    const tree = program.sourceFile(file) as SourceFile;
    if (syntax.isModule(tree)) {
      return exportsOf(checker.namesAt([tree])[0], specifierOf(file, config));
    }
    return [...tree.statements].flatMap((each) =>
      syntax.is(each, "ModuleDeclaration") && syntax.is(each.name, "StringLiteral")
        ? exportsOf(checker.namesAt([each.name])[0], each.name.text.replace("*", "a"))
        : [],
    );
  });
  const globals = checker
    .namesInScope(program.sourceFile(entry) as SourceFile)
    .filter((each) => !checker.declaringFiles(each).every(program.isLibrary))
    .map(({ name }) => ({ name }));
  program.dispose();

  const all = [...inModules, ...globals].filter(({ name }) => isIdentifier(name));
  return [...new Map(all.map((each) => [JSON.stringify(each), each])).values()];
}

function specifierOf(file: string, config: Config): string {
  const path = relative(dirname(config.file as string), file).replaceAll("\\", "/");
  return `./${path.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js")}`;
}
