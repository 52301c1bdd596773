import type { Compiler, Config } from "../../../compiler/seam.ts";
import { walk } from "../../../compiler/syntax.ts";
import { memoize } from "../../../memoize.ts";
import { specifiersOfFile } from "../../../project/source/imports.ts";
import { isInstalled } from "../../../project/source/kind.ts";
import { peekText } from "../../../project/source/read.ts";
import { DIALECTS, dialectDeclaredIn } from "../../dialects/registry.ts";

const RUNNER_MODULES = new Set(
  DIALECTS.flatMap(({ modules, sharedModules }) => [...modules, ...sharedModules]),
);

/**
 * Finds the runners' modules that a file imports. If it names none itself, its other imports are
 * resolved and followed through their re-exports.
 */
export function runnerImportFinder(
  compiler: Compiler,
  configFor: (file: string) => Config,
): (file: string) => string[] {
  const specifiers = memoize((file: string) => specifiersOfFile(compiler, file));

  /** Whether a file imports a runner, or is the project's own and may pass `expect` on. */
  const mayPassOn = memoize((file: string): boolean => {
    const text = peekText(file);
    const mayNameRunner = [...RUNNER_MODULES].some((name) => text.includes(name));
    if (mayNameRunner && specifiers(file).some((each) => RUNNER_MODULES.has(each))) return true;
    const isOwn = !isInstalled(file);
    return isOwn && specifiers(file).length > 0 && mayExportExpect(compiler, file, text);
  });

  return (file) => {
    const direct = specifiers(file).filter((each) => RUNNER_MODULES.has(each));
    if (direct.length > 0) return direct;

    const found: string[] = [];
    const reached = new Set([file]);
    for (const from of reached) {
      for (const specifier of specifiers(from)) {
        if (RUNNER_MODULES.has(specifier)) found.push(specifier);
        else for (const target of resolve(specifier, from)) visit(target);
      }
    }
    return found;

    function resolve(specifier: string, from: string): string[] {
      return compiler.resolveModule(specifier, from, configFor(file));
    }

    function visit(target: string): void {
      const dialect = dialectDeclaredIn(target);
      if (dialect) found.push(...dialect.modules);
      else if (mayPassOn(target)) reached.add(target);
    }
  };
}

/**
 * Whether a file re-exports a whole module, or has a name in its code that starts with "expect".
 */
function mayExportExpect(compiler: Compiler, file: string, text: string): boolean {
  // A slash may start a comment between the two tokens.
  if (!/expect|\\u|\bexport\s*[*/]/.test(text)) return false;

  const { syntax } = compiler;
  let isFound = false;
  walk(compiler.parse(file, text, { quick: true }), (node) => {
    isFound ||= syntax.is(node, "ExportDeclaration")
      ? !syntax.is(node.exportClause, "NamedExports")
      : syntax.is(node, "Identifier") && node.text.startsWith("expect");
    return !isFound;
  });
  return isFound;
}
