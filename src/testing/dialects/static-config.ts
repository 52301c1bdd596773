// Reads a JavaScript config from its syntax tree, because dtsr runs none of a project's code.
import { dirname, join, resolve } from "node:path";
import type ts from "typescript";
import type { Compiler } from "../../compiler/seam.ts";
import type { Node, SourceFile } from "../../compiler/syntax.ts";
import { absolute, stat } from "../../paths.ts";
import { locate } from "../../project/locate.ts";
import { readSource } from "../../project/source.ts";
import { isUnknown, merge, propertyOf, Table, Unknown, type Value } from "./static-values.ts";

/** Functions that return their argument. */
const WRAPPERS = /^(define(Config|Project|Workspace)|fileURLToPath)$/;

/** Vitest's own defaults for what it leaves out. dtsr leaves those folders out anyway. */
const DEFAULT_EXCLUDE = /^(defaultExclude|configDefaults(\.typecheck)?\.exclude)$/;

const ENDINGS = ["", ".ts", ".mts", ".js", ".mjs", ".cjs", ".cts"];

/** The value that a file exports as its default. */
export function defaultExportOf(compiler: Compiler, file: string): Value {
  return exportOf(compiler, file, "default", new Set());
}

/** `reading` holds the exports and constants that are being read, so that a cycle ends. */
function exportOf(compiler: Compiler, file: string, name: string, reading: Set<string>): Value {
  const { syntax } = compiler;
  const { text } = readSource(file);
  const tree = compiler.parse(file, text);
  const unknown = (node: Node): Unknown =>
    new Unknown(locate(file, text, node.getStart(), node.end));

  function evaluate(node: Node): Value {
    if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) return node.text;
    if (syntax.is(node, "TrueKeyword", "FalseKeyword")) return node.getText() === "true";
    if (syntax.is(node, "ParenthesizedExpression", "AsExpression", "SatisfiesExpression"))
      return evaluate(node.expression);
    if (syntax.is(node, "ObjectLiteralExpression")) return evaluateObject(node);
    if (syntax.is(node, "ArrayLiteralExpression")) {
      return node.elements.flatMap((each) =>
        syntax.is(each, "SpreadElement") ? evaluate(each.expression) : [evaluate(each)],
      );
    }
    if (syntax.is(node, "ArrowFunction", "FunctionExpression")) return evaluateResult(node);
    if (syntax.is(node, "CallExpression", "NewExpression")) return evaluateCall(node);
    if (syntax.is(node, "Identifier", "PropertyAccessExpression")) return evaluateName(node);
    return unknown(node);
  }

  function evaluateObject({ properties }: ts.ObjectLiteralExpression): Table {
    const table = new Table();
    for (const property of properties) {
      if (syntax.is(property, "SpreadAssignment")) {
        spreadInto(table, property.expression);
      } else if (syntax.is(property.name, "Identifier", "StringLiteral")) {
        const isShorthand = syntax.is(property, "ShorthandPropertyAssignment");
        const isAssigned = syntax.is(property, "PropertyAssignment");
        const value = isAssigned ? property.initializer : isShorthand ? property.name : property;
        table.entries.set(property.name.text, evaluate(value));
      }
    }
    return table;
  }

  /** `isCertain` is false for what is spread only under some condition. */
  function spreadInto(table: Table, node: Node, isCertain = true): void {
    if (syntax.is(node, "ParenthesizedExpression")) {
      spreadInto(table, node.expression, isCertain);
    } else if (syntax.is(node, "ConditionalExpression")) {
      for (const branch of [node.whenTrue, node.whenFalse]) spreadInto(table, branch, false);
    } else if (syntax.is(node, "BinaryExpression") && node.operatorToken.getText() === "&&") {
      spreadInto(table, node.right, false);
    } else {
      const spread = evaluate(node);
      const entries = spread instanceof Table ? spread.entries : [];
      const rest = spread instanceof Table ? spread.rest : [spread].find(isUnknown);
      // Something unknown may replace any key that was written before it.
      if (rest) table.entries.clear();
      table.rest = rest ?? table.rest;
      for (const [key, value] of entries) table.entries.set(key, isCertain ? value : unknown(node));
    }
  }

  /** A config may be a function that returns it. It is understood if it returns in one place. */
  function evaluateResult(node: ts.ArrowFunction | ts.FunctionExpression): Value {
    const { body } = node;
    if (!syntax.is(body, "Block")) return evaluate(body);

    const last = body.statements.at(-1);
    const returnsOnce = body.getText().match(/\breturn\b/g)?.length === 1;
    const result = returnsOnce && syntax.is(last, "ReturnStatement") && last.expression;
    return result ? evaluate(result) : unknown(node);
  }

  function evaluateCall(call: ts.CallExpression | ts.NewExpression): Value {
    const callee = call.expression.getText().replace(/^path\./, "");
    const values = [...(call.arguments ?? [])].map(evaluate);
    const [first, second] = values;
    if (WRAPPERS.test(callee)) return first;
    if (callee === "mergeConfig") return merge(first, second);
    if (callee === "process.cwd") return dirname(file);
    // A config that is a function has been read as its result, so calling it changes nothing.
    const config = syntax.is(call.expression, "Identifier") ? lookUp(callee, call) : undefined;
    if (config instanceof Table) return config;

    const parts = values.filter((value) => typeof value === "string");
    const [path, base] = parts;
    if (path === undefined || parts.length < values.length) return unknown(call);
    if (callee === "join") return join(...parts);
    if (callee === "resolve") return resolve(dirname(file), ...parts);
    if (callee === "dirname") return dirname(path);
    if (callee === "URL" && base) return resolve(dirname(base), path);
    return unknown(call);
  }

  function evaluateName(node: ts.Identifier | ts.PropertyAccessExpression): Value {
    const written = node.getText();
    if (written === "undefined") return undefined;
    if (written === "__dirname" || written === "import.meta.dirname") return dirname(file);
    if (/^(__filename|import\.meta\.(url|filename))$/.test(written)) return file;
    if (DEFAULT_EXCLUDE.test(written)) return [];
    if (syntax.is(node, "Identifier")) return lookUp(node.text, node) ?? unknown(node);
    return propertyOf(evaluate(node.expression), node.name.text);
  }

  /** The constant or the import that a name means at a node. */
  function lookUp(wanted: string, from: Node): Value {
    const key = `${file} ${wanted}`;
    if (reading.has(key)) return undefined;

    reading.add(key);
    let found: Value;
    for (let scope: Node | undefined = from; scope && found === undefined; scope = scope.parent) {
      if (!syntax.is(scope, "Block", "SourceFile")) continue;
      for (const statement of scope.statements) found ??= boundIn(statement, wanted);
    }
    reading.delete(key);
    return found;
  }

  function boundIn(statement: Node, wanted: string): Value {
    if (syntax.is(statement, "VariableStatement")) {
      const { declarationList: list } = statement;
      const value = list.declarations.find((each) => each.name.getText() === wanted)?.initializer;
      return value && (list.getText().startsWith("const") ? evaluate(value) : unknown(value));
    }
    if (!syntax.is(statement, "ImportDeclaration")) return undefined;

    const { importClause: clause, moduleSpecifier } = statement;
    const bindings = syntax.is(clause?.namedBindings, "NamedImports") ? clause.namedBindings : null;
    const named = bindings?.elements.find((each) => each.name.text === wanted);
    const exported = named ? (named.propertyName ?? named.name).text : "default";
    if (!named && clause?.name?.text !== wanted) return undefined;

    const target = localModule(file, (moduleSpecifier as ts.StringLiteral).text);
    return target ? exportOf(compiler, target, exported, reading) : undefined;
  }

  if (name !== "default") return lookUp(name, tree);
  const exported = defaultExpression(compiler, tree);
  return exported ? evaluate(exported) : unknown(tree);
}

/** What follows `export default` or `module.exports =`. */
function defaultExpression({ syntax }: Compiler, { statements }: SourceFile): Node | undefined {
  for (const statement of statements) {
    if (syntax.is(statement, "ExportAssignment")) return statement.expression;

    const expression = syntax.is(statement, "ExpressionStatement") ? statement.expression : null;
    if (!expression || !syntax.is(expression, "BinaryExpression")) continue;
    if (expression.left.getText() === "module.exports") return expression.right;
  }
  return undefined;
}

function localModule(from: string, specifier: string): string | undefined {
  if (!specifier.startsWith(".")) return undefined;

  const path = absolute(dirname(from), specifier);
  const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")];
  return candidates.find((file) => stat(file)?.isFile() && !file.endsWith(".json"));
}
