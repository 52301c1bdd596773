import type { Compiler, Config } from "../../compiler/seam.ts";
import type { Node, Syntax } from "../../compiler/syntax.ts";
import { declaredBy } from "../../project/source/declared.ts";
import { dottedName, linksOf } from "../../project/source/imports.ts";
import { isDeclarationFile } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";

/** What a name is exported as, if it is the whole module, as with `export =`. */
export const WHOLE_MODULE = "export=";

type Entry = [name: string, exportedAs: string];

/**
 * The names by which a file's examples can mean its exports, each with the name that it is exported
 * as. For `export default function load`, that is `load` with `default`. Undefined for a script.
 */
export function exportedNames(
  compiler: Compiler,
  config: Config,
  file: string,
  seen = new Set([file]),
): Map<string, string> | undefined {
  const { syntax } = compiler;
  const tree = compiler.parse(file, peekText(file), { quick: true });
  const statements = [...tree.statements];
  // A declaration file exports all that it declares, unless it has a list of exports.
  const exportsAll =
    isDeclarationFile(file) &&
    !statements.some((each) => syntax.is(each, "ExportDeclaration", "ExportAssignment"));

  function passedOn(specifier: string): Entry[] {
    const [target] = compiler.resolveModule(specifier, file, config);
    if (!target || seen.has(target)) return [];
    const names = exportedNames(compiler, config, target, seen.add(target)) ?? [];
    return [...names].filter(([name, exportedAs]) => name === exportedAs);
  }

  function entriesOf(statement: Node): Entry[] {
    const links = linksOf(syntax, statement)?.filter(({ direction }) => direction === "export");
    if (links) {
      return links.flatMap(({ name, from, path: [local] }): Entry[] => {
        if (!name) return passedOn(from as string);
        return [...(!from && local ? [local] : []), name.text].map((each) => [each, name.text]);
      });
    }
    if (syntax.is(statement, "ExportAssignment")) {
      const [name, member] = dottedName(syntax, statement.expression);
      return name && !member ? [[name, statement.isExportEquals ? WHOLE_MODULE : "default"]] : [];
    }
    if (!exportsAll && !syntax.hasModifier(statement, "ExportKeyword"))
      return assignedExports(syntax, statement);

    const isDefault = syntax.hasModifier(statement, "DefaultKeyword");
    return declaredBy(syntax, statement).map(({ name }) => [
      name.text,
      isDefault ? "default" : name.text,
    ]);
  }

  const entries = statements.flatMap(entriesOf).filter(([name]) => name !== "default");
  if (!syntax.isModule(tree) && (exportsAll || entries.length === 0)) return undefined;
  // A name that is exported as itself wins over the local name of another export.
  return new Map([...entries, ...entries.filter(([name, exportedAs]) => name === exportedAs)]);
}

/** What an assignment to `exports.name` or to `module.exports` exports. */
function assignedExports(syntax: Syntax, statement: Node): Entry[] {
  if (
    !syntax.is(statement, "ExpressionStatement") ||
    !syntax.is(statement.expression, "BinaryExpression")
  )
    return [];
  const { left, right } = statement.expression;
  const [isExport, member] =
    /^(?:module\.)?exports(?:\.([^.]+))?$/.exec(dottedName(syntax, left).join(".")) ?? [];
  if (!isExport) return [];
  if (member) return [[member, member]];

  const nameOf = (node: Node): string[] => dottedName(syntax, (node as { name?: Node }).name);
  if (syntax.is(right, "ObjectLiteralExpression"))
    return [...right.properties].flatMap(nameOf).map((name) => [name, name]);
  const isNamed = syntax.is(right, "FunctionExpression", "ClassExpression");
  const names = syntax.is(right, "Identifier") ? [right.text] : isNamed ? nameOf(right) : [];
  return names.map((name) => [name, WHOLE_MODULE]);
}
