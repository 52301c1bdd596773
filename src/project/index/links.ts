import type { Node, NodeOf } from "../../compiler/syntax.ts";
import { MeaningBit, type OutlineScope, type Use, WHOLE_EXPORT } from "./outline.ts";
import { entityPath, type FileContext } from "./uses.ts";

/** Adds the names of an import or an export. Returns false for any other statement. */
export function addLinks(context: FileContext, scope: OutlineScope, statement: Node): boolean {
  const { syntax } = context;
  const moduleUse = (specifier: Node): Use =>
    context.moduleUse((specifier as NodeOf<"StringLiteral">).text ?? "");
  // An export's name can be any string. One that no path can hold counts as the whole module.
  const memberUse = (start: Use, name: string): Use =>
    name === "" || name.includes(".") ? start : `${start}.${name}`;

  if (syntax.is(statement, "ImportDeclaration")) {
    const module = moduleUse(statement.moduleSpecifier);
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    if (name) scope.aliases.push([name.text, memberUse(module, "default")]);
    if (syntax.is(bindings, "NamespaceImport")) {
      scope.aliases.push([bindings.name.text, module]);
    }
    for (const each of syntax.is(bindings, "NamedImports") ? bindings.elements : []) {
      const target = memberUse(module, (each.propertyName ?? each.name).text);
      scope.aliases.push([each.name.text, target]);
    }
    return true;
  }

  if (syntax.is(statement, "ImportEqualsDeclaration")) {
    const { name, moduleReference: reference } = statement;
    const target = syntax.is(reference, "ExternalModuleReference")
      ? moduleUse(reference.expression)
      : [MeaningBit.namespace, ...(entityPath(syntax, reference) ?? [])].join(".");
    scope.aliases.push([name.text, target]);
    if (syntax.hasModifier(statement, "ExportKeyword")) scope.exports.push([name.text, target]);
    return true;
  }

  if (syntax.is(statement, "ExportDeclaration")) {
    const { moduleSpecifier, exportClause: clause } = statement;
    const start = moduleSpecifier ? moduleUse(moduleSpecifier) : String(MeaningBit.any);
    if (!clause) scope.stars.push(start);
    if (syntax.is(clause, "NamespaceExport")) scope.exports.push([clause.name.text, start]);
    for (const each of syntax.is(clause, "NamedExports") ? clause.elements : []) {
      const name = each.name.text === "module.exports" ? WHOLE_EXPORT : each.name.text;
      scope.exports.push([name, memberUse(start, (each.propertyName ?? each.name).text)]);
    }
    return true;
  }

  if (!syntax.is(statement, "ExportAssignment")) return false;
  const path = entityPath(syntax, statement.expression);
  const name = statement.isExportEquals ? WHOLE_EXPORT : "default";
  // The `a` of `a.b` is a namespace or else a value, so no one meaning of it ends the search.
  const meaning = path?.length === 1 ? MeaningBit.any : MeaningBit.none;
  if (path) scope.exports.push([name, [meaning, ...path].join(".")]);
  return path !== undefined;
}
