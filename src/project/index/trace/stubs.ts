import { predecessors, reachable } from "../../../lists.ts";
import { isJson } from "../../source/kind.ts";
import { importLine } from "../outline/skeleton.ts";
import type { ProjectIndex } from "../storage/update.ts";
import { isLanguageLibrary } from "./built-ins.ts";
import type { FileSet } from "./file-set.ts";

/** How to load a program so that only some of its files are parsed. */
export interface Reduction {
  /** The texts in place of the files that are not needed. */
  stubs: Map<string, string>;
  /** The files that nothing needed depends on, not even for its order. Such a root is left out. */
  dropped: Set<string>;
  /** Those of `dropped` that no import or reference in the program is known to lead to. */
  unreached: Set<string>;
}

/**
 * Declarations merge in the order in which the compiler comes to their files. To keep that order,
 * each file that first led the compiler to a needed one stays as its skeleton, with those imports.
 * `added` are the files whose texts may import more than the index knows.
 */
export function reduce(
  { graph, numbers }: ProjectIndex,
  files: FileSet,
  needed: ReadonlySet<string>,
  added: readonly string[],
): Reduction {
  const choosesLibraries = (file: string): boolean => files.summary(file).choosesLibraries === true;
  const parentOf = (file: string): string[] =>
    [graph.files[graph.parents[numbers.get(file) ?? -1] ?? -1] ?? []].flat();
  const kept = reachable([...needed, ...graph.files.filter(choosesLibraries)], parentOf);
  for (const file of newlyLinked(added)) kept.add(file);

  const reached = new Set([...needed, ...added].flatMap(files.loadedBy));
  for (const file of kept) {
    for (const target of graph.references[numbers.get(file) ?? -1] ?? []) {
      reached.add(graph.files[target] as string);
    }
  }

  const reduction: Reduction = { stubs: new Map(), dropped: new Set(), unreached: new Set() };
  for (const file of graph.files) {
    if (needed.has(file) || isLanguageLibrary(files, file)) continue;

    const stub = kept.has(file) ? shortSkeleton(file) : emptyText(file);
    if (stub !== undefined) reduction.stubs.set(file, stub);
    if (kept.has(file)) continue;

    reduction.dropped.add(file);
    // The config alone can bring in a library, or a package of types.
    const mayBeListed = files.isLibrary(file) || file.includes("/node_modules/@types/");
    if (!reached.has(file) && !mayBeListed) reduction.unreached.add(file);
  }
  return reduction;

  /** The files on the way from an import that the index lacks to a needed file. */
  function newlyLinked(importers: readonly string[]): string[] {
    const starts = importers.flatMap((file) => {
      const known = graph.imports[numbers.get(file) ?? -1]?.map(([, each]) => graph.files[each]);
      return files.loadedBy(file).filter((target) => target !== file && !known?.includes(target));
    });
    const linked = [...reachable(starts, files.loadedBy)].filter((file) => needed.has(file));
    return [...reachable(linked, predecessors(starts, files.loadedBy))];
  }

  /** A file's skeleton without the plain imports of dropped files, which would load as empty. */
  function shortSkeleton(file: string): string | undefined {
    const imports = graph.imports[numbers.get(file) ?? -1] ?? [];
    const idle = new Set(imports.map(([specifier]) => importLine(specifier)));
    for (const [specifier, target] of imports) {
      if (kept.has(graph.files[target] as string)) idle.delete(importLine(specifier));
    }
    const lines = files.outline(file).skeleton?.split("\n");
    return lines?.filter((line) => !idle.has(line)).join("\n");
  }

  function emptyText(file: string): string {
    if (isJson(file)) return "{}";
    return files.isLibrary(file) ? "" : "export {};";
  }
}
