import type { Type } from "../../src/compiler/checker.ts";
import type { Compiler } from "../../src/compiler/seam.ts";
import type { NodeOf } from "../../src/compiler/syntax.ts";
import { absolute } from "../../src/paths.ts";
import { root } from "./compilers.ts";

/**
 * Compiles rows of type texts in memory, after `head`, and gives their types in the same rows.
 * The file seems to lie in test/tools, so `head` can import the packages there.
 */
export function openTypes(compiler: Compiler, head: string, rows: string[][], options = {}) {
  const directory = absolute(`${root}/test/tools`);
  const file = `${directory}/in-memory.ts`;
  const compilerOptions = {
    ...{ strict: true, target: "es2022", lib: ["es2022"], types: [], noEmit: true },
    ...{ module: "esnext", moduleResolution: "bundler", allowImportingTsExtensions: true },
    ...options,
  };
  const lines = rows.map((row, at) => `export type Row${at} = [${row.join(", ")}];`);
  const program = compiler.createProgram({
    config: compiler.configFrom({ compilerOptions, files: [file] }, directory),
    roots: [file],
    overlay: new Map([[file, [head, ...lines].join("\n")]]),
  });

  const aliases = program.sourceFile(file)?.statements.slice(-rows.length) ?? [];
  const types: Type[][] = (aliases as NodeOf<"TypeAliasDeclaration">[]).map(({ type }) =>
    program.checker.typesAt([...(type as NodeOf<"TupleType">).elements]),
  );
  return { program, checker: program.checker, file, types };
}
