import type { Compiler, Config } from "../../../compiler/seam.ts";
import { type Node, type SourceFile, type Syntax, walk } from "../../../compiler/syntax.ts";
import { memoize } from "../../../memoize.ts";
import { peekSource } from "../../../project/source.ts";
import { DIALECTS, dialectDeclaredIn } from "../../dialects/registry.ts";

const RUNNER_MODULES = new Set(
  DIALECTS.flatMap(({ modules, sharedModules }) => [...modules, ...sharedModules]),
);

/** Matches only from the start of a file: white space, comments and imports, until other code. */
const LEADING_IMPORTS =
  /\s+|;|\/\/.*|\/\*[\s\S]*?\*\/|import\s*(?:[\w$*\s,{}]+?\bfrom\s*)?["']([^"'\n]+)["']/gy;

/**
 * Finds the runners' modules that a file imports. If it names none itself, its other imports are
 * resolved and followed through their re-exports.
 */
export function runnerImportFinder(
  compiler: Compiler,
  configFor: (file: string) => Config,
): (file: string) => string[] {
  const specifiersOf = memoize((file: string) => {
    const text = peekSource(file)?.text ?? "";
    try {
      return specifiersIn(compiler.syntax, compiler.parse(file, text));
    } catch (error) {
      // A file that is nested too deeply to parse fails by itself when it is checked.
      if (error instanceof RangeError) return [];
      throw error;
    }
  });

  return (file) => {
    const evident = evidentImports(peekSource(file)?.text ?? "");
    if (evident) return evident;

    const direct = specifiersOf(file).filter((each) => RUNNER_MODULES.has(each));
    if (direct.length > 0) return direct;

    const found: string[] = [];
    const reached = new Set([file]);
    for (const from of reached) {
      for (const specifier of specifiersOf(from)) {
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

/** The usual case needs no parsing: a file begins by importing every runner that it mentions. */
function evidentImports(text: string): string[] | undefined {
  const leading = Array.from(text.matchAll(LEADING_IMPORTS), ([, specifier]) => specifier);
  const mentioned = [...RUNNER_MODULES].filter((name) => text.includes(name));
  const isEvident = mentioned.length > 0 && mentioned.every((name) => leading.includes(name));
  return isEvident ? mentioned : undefined;
}

/** A helper that passes a runner's functions on names one of them, or re-exports a whole module. */
function mayPassOn(file: string): boolean {
  const text = peekSource(file)?.text ?? "";
  const namesRunner = [...RUNNER_MODULES].some((name) => text.includes(name));
  if (namesRunner || file.includes("/node_modules/")) return namesRunner;
  return /\bexpect|\bexport\s*\*/.test(text);
}

/** The specifiers of a file's imports, re-exports and calls of `require` or `import`. */
function specifiersIn(syntax: Syntax, tree: SourceFile): string[] {
  const literals: (Node | undefined)[] = [];
  for (const statement of tree.statements) {
    if (syntax.is(statement, "ImportDeclaration", "ExportDeclaration")) {
      literals.push(statement.moduleSpecifier);
    } else if (syntax.is(statement, "ImportEqualsDeclaration")) {
      const { moduleReference: reference } = statement;
      if (syntax.is(reference, "ExternalModuleReference")) literals.push(reference.expression);
    }
  }

  if (/\b(require|await import)\s*\(/.test(tree.text)) {
    walk(tree, (node) => {
      if (syntax.is(node, "CallExpression") && /^(require|import)$/.test(node.expression.getText()))
        literals.push(node.arguments[0]);
    });
  }
  return literals.flatMap((each) => (syntax.is(each, "StringLiteral") ? each.text : []));
}
