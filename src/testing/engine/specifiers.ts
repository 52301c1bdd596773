import type { Compiler } from "../../compiler/seam.ts";
import { type Node, type SourceFile, type Syntax, walk } from "../../compiler/syntax.ts";
import { isJson } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";

/** Matches only from the start of a file: white space, comments and imports, until other code. */
const LEADING_IMPORTS =
  /\s+|;|\/\/.*|\/\*[\s\S]*?\*\/|import\s*(?:[\w$*\s,{}]+?\bfrom\s*)?["']([^"'\\\n]+)["']/gy;

/** The specifiers of a file's imports, re-exports and calls of `require` or `import`. */
export function specifiersOf(compiler: Compiler, file: string): string[] {
  const text = isJson(file) ? "" : peekText(file);
  const leading = [...text.matchAll(LEADING_IMPORTS)];
  const rest = text.slice(leading.reduce((length, [match]) => length + match.length, 0));

  // The usual file needs no parsing, since after its first imports it lacks the words for another.
  const mayImport = /\b(import|require)\b|\\u/.test(rest);
  const mayPassOn = rest.includes("export") && /\bfrom\b/.test(rest);
  if (!mayImport && !mayPassOn) return leading.flatMap(([, specifier]) => specifier ?? []);

  try {
    return specifiersIn(compiler.syntax, compiler.parse(file, text, { quick: true }), mayImport);
  } catch (error) {
    // A file that is nested too deeply to parse fails by itself when it is checked.
    if (error instanceof RangeError) return [];
    throw error;
  }
}

function specifiersIn(syntax: Syntax, tree: SourceFile, looksInside: boolean): string[] {
  const specifiers: string[] = [];
  walk(tree, (node) => {
    const literal = literalOf(syntax, node);
    if (syntax.is(literal, "StringLiteral", "NoSubstitutionTemplateLiteral"))
      specifiers.push(literal.text);
    return looksInside || node === tree;
  });
  return specifiers;
}

function literalOf(syntax: Syntax, node: Node): Node | undefined {
  if (syntax.is(node, "ImportDeclaration", "ExportDeclaration")) return node.moduleSpecifier;
  if (syntax.is(node, "ExternalModuleReference")) return node.expression;
  if (syntax.is(node, "ImportType"))
    return syntax.is(node.argument, "LiteralType") ? node.argument.literal : undefined;
  if (!syntax.is(node, "CallExpression")) return undefined;

  const { expression: callee } = node;
  const isRequire = syntax.is(callee, "Identifier") && callee.text === "require";
  return isRequire || syntax.is(callee, "ImportKeyword") ? node.arguments[0] : undefined;
}
