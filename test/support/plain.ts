import { createRequire } from "node:module";
import { join } from "node:path";

/**
 * The plain way to run a type, with no part of dtsr in it: every file of the project, every library, no cache.
 * What dtsr leaves out must not change the answer that this gives.
 */
export function plainAnswers(compiler: { directory: string }, cwd: string, expressions: string[]) {
  const ts = createRequire(import.meta.url)(compiler.directory);
  const system = { ...ts.sys, getCurrentDirectory: () => cwd };
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile(
    join(cwd, "tsconfig.json"),
    undefined,
    system,
  );
  const entry = join(cwd, "main.ts").replaceAll("\\", "/");
  const host = ts.createCompilerHost(options);
  const queries = expressions
    .map((expression, index) => `\ntype Answer${index} = { value: ${expression} };`)
    .join("");
  host.readFile = (file) =>
    file === entry ? ts.sys.readFile(file) + queries : ts.sys.readFile(file);
  const program = ts.createProgram(fileNames, options, host);
  const checker = program.getTypeChecker();
  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  const { statements } = program.getSourceFile(entry);
  return statements
    .slice(-expressions.length)
    .map((alias) =>
      checker.typeToString(checker.getTypeAtLocation(alias.type.members[0].type), undefined, flags),
    );
}
