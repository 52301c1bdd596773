import type { Problem } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { memoize } from "../../memoize.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { CIRCULARITIES, DUPLICATES, HARMLESS } from "./codes.ts";
import type { FileErrors } from "./file-errors.ts";
import type { Suspect } from "./suspect.ts";

type Importing = Node & { moduleSpecifier?: Node };

/** The module specifier of the import or export that declares a name. */
export function specifierAround(declaration: Node): Node | undefined {
  const statement = closest(declaration, (each: Importing) => each.moduleSpecifier !== undefined);
  return (statement as Importing | undefined)?.moduleSpecifier;
}

/** Finds the compiler's errors that explain a suspect. */
export function causeFinder(
  { program }: Prepared,
  errors: FileErrors,
): (suspect: Suspect) => Problem[] {
  const { checker, syntax } = program;
  const errorsOf = memoize((file: string) =>
    errors.inFile(file).filter(({ code }) => !HARMLESS.has(code)),
  );
  const nameOf = (node: Node): Node | undefined => (node as { name?: Node }).name;

  function errorsWithin(node: Node | undefined): Problem[] {
    if (!node) return [];
    return errorsOf(fileOf(node)).filter(({ start }) => node.pos <= start && start < node.end);
  }

  /** Errors on the imports and re-exports that a reference passes through. */
  function errorsOnImports({ reference }: Suspect): Problem[] {
    const names = new Set(reference?.trail);
    for (const name of names) names.add(checker.followOnce(name) ?? name);

    return [...names]
      .filter((name) => checker.follow(name) !== name)
      .flatMap((name) => checker.declarations(name))
      .flatMap((node) => {
        const required = closest(node, (each) => syntax.is(each, "VariableDeclaration"));
        const binding = syntax.is(node, "ImportClause") ? node.name : (required ?? node);
        return [...errorsWithin(specifierAround(node)), ...errorsWithin(binding)];
      });
  }

  /** The compiler reports a cycle on the name of some declaration that takes part in it. */
  function cyclesAround(node: Node): Problem[] {
    const nameStarts = new Set<number | undefined>();
    for (let each = node; each.parent; each = each.parent) nameStarts.add(nameOf(each)?.getStart());

    return errorsOf(fileOf(node)).filter(
      ({ code, start, end }) =>
        CIRCULARITIES.has(code) && (nameStarts.has(start) || (start < node.end && node.pos < end)),
    );
  }

  return memoize((suspect: Suspect): Problem[] => {
    const { node, sign, reference, causes } = suspect;
    const targets = reference?.targets ?? [];
    if (causes) return causes;
    if (sign === "cycle") return cyclesAround(node);
    if (sign === "duplicate") {
      const onNames = targets.map(nameOf).flatMap(errorsWithin);
      return onNames.filter(({ code }) => DUPLICATES.has(code));
    }
    if (sign === "unresolved") {
      return [...errorsOnImports(suspect), ...errorsWithin(node)].slice(0, 1);
    }

    const bindings = targets.filter((target) => syntax.is(target, "BindingElement"));
    const found = [...errorsWithin(node), ...cyclesAround(node), ...bindings.flatMap(errorsWithin)];
    return found.slice(0, 1);
  });
}
