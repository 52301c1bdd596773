import type { Problem } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";
import { lazy, memoize } from "../../memoize.ts";
import { build, withoutDirectives } from "../build.ts";
import type { Prepared } from "../prepare.ts";
import { CIRCULARITIES, DUPLICATES, HARMLESS } from "./codes.ts";
import type { Suspect } from "./suspects.ts";

/** Finds the compiler's errors that explain a suspect. Each file is checked once, when it is first needed. */
export function causeFinder(prepared: Prepared): (suspect: Suspect) => Problem[] {
  const { plan, program, reach, textOf } = prepared;
  const { checker, syntax } = program;
  // A fresh program, in which neither a comment nor a project reference keeps a file from being checked.
  const strict = lazy(() => {
    const files = new Set([...prepared.sources, ...[...reach.declarations].map(fileOf)]);
    const texts = [...files].map((file): [string, string] => [file, textOf(file)]);
    const changed = texts.filter(([, text]) => text.includes("@ts-"));
    const { config, roots } = plan.workspace;
    const workspace = {
      ...plan.workspace,
      roots: config.references.length > 0 ? [...roots, ...files] : roots,
    };
    return build(
      { ...plan, workspace },
      {
        config: { ...config, references: [] },
        texts: new Map(changed.map(([file, text]) => [file, withoutDirectives(text)])),
      },
    ).program;
  });
  const errorsOf = memoize((file: string) =>
    strict()
      .typeErrors(file)
      .filter(({ code }) => !HARMLESS.has(code)),
  );
  const within = (node: Node | undefined): Problem[] =>
    node ? errorsOf(fileOf(node)).filter(({ start }) => node.pos <= start && start < node.end) : [];
  const nameOf = (node: Node): Node | undefined => (node as { name?: Node }).name;

  /** Errors on the imports and re-exports that a reference passes through. */
  function onTheWay({ reference }: Suspect): Problem[] {
    const names = new Set(reference?.trail);
    for (const name of names) names.add(checker.followOnce(name) ?? name);
    return [...names]
      .filter((name) => checker.follow(name) !== name)
      .flatMap((name) => checker.declarations(name))
      .flatMap((node) => {
        const statement = closest(node, (each) =>
          syntax.is(each, "ImportDeclaration", "ExportDeclaration"),
        );
        const own = syntax.is(node, "ImportClause") ? node.name : node;
        return [
          ...within((statement as { moduleSpecifier?: Node } | undefined)?.moduleSpecifier),
          ...within(own),
        ];
      });
  }

  /** Cycles, which are reported on something around the node. */
  function around(node: Node): Problem[] {
    const starts = new Set<number | undefined>();
    for (let each: Node | undefined = node; each?.parent; each = each.parent)
      starts.add(nameOf(each)?.getStart());
    return errorsOf(fileOf(node)).filter(
      ({ code, start, end }) =>
        CIRCULARITIES.has(code) && (starts.has(start) || (start < node.end && node.pos < end)),
    );
  }

  return memoize((suspect: Suspect): Problem[] => {
    const { node, sign, reference } = suspect;
    const targets = reference?.targets ?? [];
    if (sign === "cycle") return around(node);
    if (sign === "duplicate")
      return targets
        .map(nameOf)
        .flatMap(within)
        .filter(({ code }) => DUPLICATES.has(code));
    const inside = within(node);
    const imports = onTheWay(suspect);
    if (sign === "unresolved") return (imports.length > 0 ? imports : inside).slice(0, 1);
    const bindings = targets
      .filter((target) => syntax.is(target, "BindingElement"))
      .flatMap(within);
    return [...inside, ...around(node), ...bindings].slice(0, 1);
  });
}
