import type { Problem } from "../../compiler/seam.ts";
import { fileOf, type Node, type SourceFile } from "../../compiler/syntax.ts";
import { DUPLICATES } from "../../evaluate/faults/codes.ts";
import { reachFrom } from "../../evaluate/reach/reach.ts";
import { nameOf } from "../../evaluate/reach/rivals.ts";
import { memoize } from "../../memoize.ts";
import { displayPath } from "../../paths.ts";
import { isDeclarationFile, isInstalled } from "../../project/source/kind.ts";
import type { Attributed } from "./errors.ts";
import type { Item } from "./items.ts";
import type { Session } from "./session.ts";

/**
 * Adds an error to each assertion that rests on a name which two other files declare, since the
 * compiler takes whichever it loads first. It reports that in those files, which a run of tests
 * does not check. Declaration files are checked, as far as the settings ask for it.
 */
export function withRedeclared(
  { program, rivals }: Session,
  tree: SourceFile,
  items: readonly Item[],
  errors: Attributed,
): Attributed {
  if (rivals.size === 0) return errors;

  const errorFor = memoize((names: Node[]): Problem | undefined => {
    const files = [...new Set(names.map(fileOf))];
    if (files.includes(tree.fileName)) return undefined;

    const [error] = names
      .filter((name) => !isDeclarationFile(fileOf(name)))
      .flatMap((name) => program.typeErrors(fileOf(name)).filter(({ end }) => end === name.end))
      .filter(({ code }) => DUPLICATES.has(code));
    const where = `It is declared in ${files.map((file) => displayPath(file)).join(" and ")}.`;
    const way = "Rename one, make the files modules, or give each a tsconfig of its own.";
    return error && { ...error, message: `${error.message}\n  ${where} ${way}` };
  });

  function errorsBehind(node: Node): Problem[] {
    const { references } = reachFrom(program, {
      query: { kind: "type", expression: "", imports: [], name: "" },
      node,
      globalFiles: [],
      isSkipped: isInstalled,
    });
    const reached = references.flatMap(({ targets }) => targets.map(nameOf));
    const groups = new Set(reached.map((name) => rivals.get(name)));
    return [...groups].flatMap((names) => (names && errorFor(names)) ?? []);
  }

  const added = new Map<Item | undefined, Problem[]>();
  const placed = new Set<Problem>();
  function place(owner: Item | undefined, node: Node, found: readonly Problem[]): void {
    const at = { file: tree.fileName, start: node.getStart(), end: node.end };
    added.set(owner, [...(added.get(owner) ?? []), ...found.map((each) => ({ ...each, ...at }))]);
    for (const each of found) placed.add(each);
  }

  for (const item of items) {
    if (item.kind === "assertion") place(item, item.node, errorsBehind(item.node));
  }
  // Code outside assertions is tested too, by having to compile, so it gets these errors as well.
  for (const statement of tree.statements) {
    place(
      undefined,
      statement,
      errorsBehind(statement).filter((each) => !placed.has(each)),
    );
  }
  return { ...errors, failing: (item) => [...errors.failing(item), ...(added.get(item) ?? [])] };
}
