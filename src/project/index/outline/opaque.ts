import type { Node, SourceFile, Syntax } from "../../../compiler/syntax.ts";
import { wordsOf } from "../../../quote.ts";
import { dottedName, mentionedSpecifiers } from "../../source/imports.ts";
import { emptyScope, MeaningBit, nameUse, type Outline, type Use } from "./outline.ts";

/** A typedef with a dotted name creates a global namespace, even in a module. */
const DOTTED_TYPEDEF = /@(?:typedef|callback|enum)\b[^@]*?[\w$]\.[\w$]/;

/**
 * The outline of a JavaScript file, whose types lie in comments, or of a file with syntax errors.
 * Every word of it counts as a use, and everything that it imports is needed whole.
 */
export function opaqueOutline(syntax: Syntax, tree: SourceFile, hasErrors: boolean): Outline {
  const { text } = tree;
  const isContained =
    !hasErrors && !DOTTED_TYPEDEF.test(text) && isModuleWithoutGlobals(syntax, tree);
  const names = wordsOf(text);
  if (/\bimport\s*\.\s*meta\b/.test(text)) names.add("ImportMeta");
  // At the top level of a script, `this` is the global object.
  if (!isContained && names.has("this")) names.add("globalThis");

  const uses: Use[] = [...names].map((name) => nameUse(MeaningBit.none, name));
  if (/<\/|\/>/.test(text)) uses.push({ kind: "jsx" });
  return {
    specifiers: mentionedSpecifiers(text),
    uses,
    scopes: [{ ...emptyScope(), effects: [...uses.keys()] }],
    opaque: true,
    alwaysNeeded: !isContained || undefined,
  };
}

/** Whether a JavaScript file is certainly a module that assigns to no global at its top level. */
function isModuleWithoutGlobals(syntax: Syntax, tree: SourceFile): boolean {
  const statements = [...tree.statements];
  const assigned = statements.flatMap((statement) =>
    syntax.is(statement, "ExpressionStatement") ? targetsOf(syntax, statement.expression) : [],
  );
  const variables = statements.flatMap((statement) =>
    syntax.is(statement, "VariableStatement") ? [...statement.declarationList.declarations] : [],
  );
  const declared = [...statements, ...variables].flatMap((each) =>
    dottedName(syntax, (each as { name?: Node }).name),
  );

  const isExport = (path: string): boolean => /^(module\.exports\b|exports\.)/.test(path);
  const isRequire = (node: Node | undefined): boolean =>
    syntax.is(node, "CallExpression") &&
    node.arguments.length === 1 &&
    dottedName(syntax, node.expression).join(".") === "require";
  const isModule =
    syntax.isModule(tree) ||
    assigned.some(isExport) ||
    variables.some(({ initializer }) => isRequire(initializer));

  const isOwn = (path: string): boolean =>
    isExport(path) || declared.includes(path.split(".")[0] as string);
  return isModule && assigned.every(isOwn) && !/^\/\/\/\s*<reference\b/m.test(tree.text);
}

/** What an expression assigns to, as dotted names. A target that has no such name is `""`. */
function targetsOf(syntax: Syntax, node: Node): string[] {
  const nameOf = (target: Node | undefined): string => dottedName(syntax, target).join(".");

  if (syntax.is(node, "BinaryExpression")) {
    const isChain = syntax.is(node.right, "BinaryExpression");
    return [nameOf(node.left), ...(isChain ? targetsOf(syntax, node.right) : [])];
  }
  if (syntax.is(node, "CallExpression") && nameOf(node.expression) === "Object.defineProperty") {
    return [`${nameOf(node.arguments[0])}.`];
  }
  // `/** @type {T} */ a.b;` declares the property too.
  return syntax.is(node, "PropertyAccessExpression") ? [nameOf(node)] : [];
}
