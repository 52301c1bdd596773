// What a file imports and exports, read from its syntax. Nothing here needs a node's `parent`.
import { isComponent } from "../../compiler/content-mapper.ts";
import type { Compiler } from "../../compiler/seam.ts";
import { type Node, type NodeOf, type Syntax, walk } from "../../compiler/syntax.ts";
import { isJson } from "./kind.ts";
import { peekText } from "./read.ts";

export type Worded = Node & { text: string };

/** A name that a statement imports or exports without declaring it. */
export interface Link {
  direction: "import" | "export";
  /** The name in this file, or the exported one. `export *` has none. */
  name: Worded | undefined;
  /** The module that it comes from; undefined if it comes from the scope around the statement. */
  from: string | undefined;
  /** The names that lead to it from there, such as `["default"]`. Empty for a whole module. */
  path: string[];
}

/** The links of an import or export statement; undefined for a statement of another kind. */
export function linksOf(syntax: Syntax, statement: Node): Link[] | undefined {
  const from = specifierOf(syntax, statement)?.text;

  function listed(direction: Link["direction"], list: Node): Link[] {
    if (syntax.is(list, "NamespaceImport", "NamespaceExport")) {
      return [{ direction, name: list.name, from, path: [] }];
    }
    return [...(list as NodeOf<"NamedImports" | "NamedExports">).elements].map(
      ({ name, propertyName }) => ({ direction, name, from, path: [(propertyName ?? name).text] }),
    );
  }

  if (syntax.is(statement, "ImportDeclaration")) {
    const { name, namedBindings } = statement.importClause ?? {};
    const byDefault: Link[] = name ? [{ direction: "import", name, from, path: ["default"] }] : [];
    return [...byDefault, ...(namedBindings ? listed("import", namedBindings) : [])];
  }
  if (syntax.is(statement, "ExportDeclaration")) {
    const star: Link = { direction: "export", name: undefined, from, path: [] };
    return statement.exportClause ? listed("export", statement.exportClause) : [star];
  }
  if (!syntax.is(statement, "ImportEqualsDeclaration")) return undefined;

  const link = { name: statement.name, from, path: dottedName(syntax, statement.moduleReference) };
  const isExported = syntax.hasModifier(statement, "ExportKeyword");
  const directions: Link["direction"][] = isExported ? ["import", "export"] : ["import"];
  return directions.map((direction) => ({ ...link, direction }));
}

/** The names in `a.b.c`. Empty for anything that does not start with a name. */
export function dottedName(syntax: Syntax, node: Node | undefined): string[] {
  if (syntax.is(node, "Identifier")) return [node.text];
  if (!syntax.is(node, "QualifiedName", "PropertyAccessExpression")) return [];

  const isType = syntax.is(node, "QualifiedName");
  const start = dottedName(syntax, isType ? node.left : node.expression);
  return start.length > 0 ? [...start, (isType ? node.right : node.name).text] : [];
}

/** The string by which a statement, an `import()` or a `require()` names a module. */
export function specifierOf(syntax: Syntax, node: Node): Worded | undefined {
  let named: Node | undefined;
  if (syntax.is(node, "ImportDeclaration", "ExportDeclaration")) named = node.moduleSpecifier;
  else if (syntax.is(node, "ImportType")) named = (node.argument as { literal?: Node }).literal;
  else if (syntax.is(node, "ImportEqualsDeclaration")) {
    const { moduleReference: reference } = node;
    named = syntax.is(reference, "ExternalModuleReference") ? reference.expression : undefined;
  } else if (syntax.is(node, "CallExpression")) {
    const { expression: callee } = node;
    const isRequire = syntax.is(callee, "Identifier") && callee.text === "require";
    // `import.defer("a")` has a meta property for its callee.
    if (isRequire || syntax.is(callee, "ImportKeyword", "MetaProperty")) [named] = node.arguments;
  }
  return syntax.is(named, "StringLiteral", "NoSubstitutionTemplateLiteral") ? named : undefined;
}

/** Matches only from the start of a file: white space, comments and imports, until other code. */
const LEADING_IMPORTS =
  /\s+|;|\/\/.*|\/\*[\s\S]*?\*\/|import\s*(?:[\w$*\s,{}]+?\bfrom\s*)?["']([^"'\\\n]+)["']/gy;

/** The specifiers of a file's imports, re-exports and calls of `require` or `import`. */
export function specifiersOfFile(compiler: Compiler, file: string): string[] {
  const text = isJson(file) ? "" : peekText(file);
  if (isComponent(file)) return mentionedSpecifiers(text);
  const leading = [...text.matchAll(LEADING_IMPORTS)];
  const rest = text.slice(leading.reduce((length, [match]) => length + match.length, 0));

  // The usual file needs no parsing, since after its first imports it lacks the words for another.
  const mayImport = /\b(import|require)\b|\\u/.test(rest);
  const mayPassOn = rest.includes("export") && /\bfrom\b/.test(rest);
  if (!mayImport && !mayPassOn) return leading.flatMap(([, specifier]) => specifier ?? []);

  const specifiers: string[] = [];
  try {
    const tree = compiler.parse(file, text, { quick: true });
    walk(tree, (node) => {
      const specifier = specifierOf(compiler.syntax, node);
      if (specifier) specifiers.push(specifier.text);
      return mayImport || node === tree;
    });
  } catch (error) {
    // A file that is nested too deeply to parse fails by itself when it is checked.
    if (!(error instanceof RangeError)) throw error;
  }
  return specifiers;
}

const MENTION =
  /\b(?:from|import|require|module)\s*\(?\s*(?:\/\*.*?\*\/\s*)?["'`]([^"'`\n]+)["'`]/g;

/**
 * Every string in a text that looks like a specifier, also in comments, where JavaScript imports
 * its types. This is for where there is no syntax tree to ask, and errs towards too many.
 */
export function mentionedSpecifiers(text: string): string[] {
  return [...new Set(Array.from(text.matchAll(MENTION), ([, specifier = ""]) => specifier))];
}
