// A package's entry point need not be in the program, and the index may have stubbed it. So the
// compiler cannot tell what it exports, and its re-exports are read from the disk.

import type { Program } from "../../compiler/seam.ts";
import type { Node, SourceFile } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { peekText } from "../../project/source/read.ts";

/** A file exports as `name` what `specifier` exports as `original`, or with `*`, all of it. */
interface Reexport {
  name: string;
  specifier: string | undefined;
  original: string;
}

/** A file without this passes nothing on, and need not be parsed. */
const MAY_REEXPORT = /\bexport\b(?! (declare|interface|\{\}|type \w+ ?[<=]))/;

/**
 * Returns a function that gives the names under which `entry` passes on what `declaring` exports
 * as any of `exported`. A name in a namespace has dots.
 */
export function createReexports(program: Program) {
  const exportsIn = memoize((file: string) => {
    const text = peekText(file);
    return MAY_REEXPORT.test(text) ? exportsOf(program, program.parse(file, text)) : undefined;
  });
  const resolverIn = memoize((file: string) =>
    memoize((specifier: string) => program.resolveImport(specifier, file)),
  );

  return (entry: string, declaring: string, exported: string[]): string[] => {
    const known = new Map([[declaring, exported]]);

    function namesIn(file: string | undefined): string[] {
      if (!file || known.has(file)) return known.get(file as string) ?? [];
      known.set(file, []);

      const { named = [], stars = [] } = exportsIn(file) ?? {};
      const from = (specifier?: string) => (specifier ? namesIn(resolverIn(file)(specifier)) : []);
      const listed = named.flatMap(({ name, specifier, original }) =>
        from(specifier).flatMap((each) => {
          if (original === "*") return `${name}.${each}`;
          return headOf(each) === original ? name + each.slice(original.length) : [];
        }),
      );
      const hidden = ["default", ...named.map(({ name }) => name)];
      const starred = stars.flatMap(from).filter((each) => !hidden.includes(headOf(each)));

      const names = [...listed, ...starred];
      known.set(file, names);
      return names;
    }
    return namesIn(entry);
  };
}

const headOf = (name: string): string => name.replace(/\..*/, "");

/** What a file exports by name, with no specifier if it declares that, and its `export *`. */
function exportsOf({ syntax }: Program, file: SourceFile) {
  const textOf = (node: Node | undefined) => (node as { text?: string } | undefined)?.text;
  const imports = new Map<string, Omit<Reexport, "name">>();
  const named: Reexport[] = [];
  const stars: string[] = [];

  for (const statement of file.statements) {
    const specifier = textOf((statement as { moduleSpecifier?: Node }).moduleSpecifier);
    if (syntax.is(statement, "ImportDeclaration")) {
      const { name, namedBindings: bindings } = statement.importClause ?? {};
      if (name) imports.set(name.text, { specifier, original: "default" });
      if (syntax.is(bindings, "NamespaceImport"))
        imports.set(bindings.name.text, { specifier, original: "*" });
      for (const each of syntax.is(bindings, "NamedImports") ? bindings.elements : []) {
        imports.set(each.name.text, { specifier, original: (each.propertyName ?? each.name).text });
      }
    } else if (syntax.is(statement, "ExportDeclaration")) {
      const clause = statement.exportClause;
      if (!clause && specifier) stars.push(specifier);
      if (syntax.is(clause, "NamespaceExport"))
        named.push({ name: clause.name.text, specifier, original: "*" });
      for (const each of syntax.is(clause, "NamedExports") ? clause.elements : []) {
        named.push({
          name: each.name.text,
          specifier,
          original: (each.propertyName ?? each.name).text,
        });
      }
    } else if (syntax.hasModifier(statement, "ExportKeyword")) {
      const isVariable = syntax.is(statement, "VariableStatement");
      for (const each of isVariable ? statement.declarationList.declarations : [statement]) {
        const name = textOf((each as { name?: Node }).name) ?? "default";
        named.push({ name, specifier: undefined, original: "" });
      }
    }
  }

  const followed = (each: Reexport) =>
    each.specifier ? each : { ...each, ...imports.get(each.original) };
  return { named: named.map(followed), stars };
}
