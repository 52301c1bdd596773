// A package's entry point need not be in the program, and the index may have stubbed it. So the
// compiler cannot tell what it exports, and its re-exports are read from the disk.

import type { Program } from "../../compiler/seam.ts";
import type { SourceFile } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import { declaredBy } from "../../project/source/declared.ts";
import { type Link, linksOf } from "../../project/source/imports.ts";
import { peekText } from "../../project/source/read.ts";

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

      const links = exportsIn(file) ?? [];
      const behind = ({ from }: Link) => (from ? namesIn(resolverIn(file)(from)) : []);
      const listed = links.flatMap((link) =>
        behind(link).flatMap((each) => {
          const [original] = link.path;
          if (!link.name) return [];
          if (original === undefined) return `${link.name.text}.${each}`;
          return headOf(each) === original ? link.name.text + each.slice(original.length) : [];
        }),
      );
      const hidden = ["default", ...links.map(({ name }) => name?.text)];
      const stars = links.filter(({ name }) => !name);
      const starred = stars.flatMap(behind).filter((each) => !hidden.includes(headOf(each)));

      const names = [...listed, ...starred];
      known.set(file, names);
      return names;
    }
    return namesIn(entry);
  };
}

const headOf = (name: string): string => name.replace(/\..*/, "");

/**
 * What a file exports. A name that it imports and then exports has that import's source. A name
 * that it declares itself has no source.
 */
function exportsOf({ syntax }: Program, file: SourceFile): Link[] {
  const statements = [...file.statements];
  const links = statements.flatMap((statement) => linksOf(syntax, statement) ?? []);
  const imports = new Map(
    links.filter(({ direction }) => direction === "import").map((link) => [link.name?.text, link]),
  );

  const passedOn = links
    .filter(({ direction }) => direction === "export")
    .map((link) => ({
      ...((!link.from && imports.get(link.path.join("."))) || link),
      name: link.name,
    }));
  const declared = statements
    .filter((statement) => syntax.hasModifier(statement, "ExportKeyword"))
    .flatMap((statement) => declaredBy(syntax, statement))
    .map(({ name }): Link => ({ direction: "export", name, from: undefined, path: [] }));
  return [...passedOn, ...declared];
}
