// From a demand to the files that are loaded for it. In a large project that takes longer than a
// small evaluation, and the next question often uses the same names, so recent results are kept.
import type { ImportGraph } from "../../../compiler/import-graph.ts";
import type { Outlined } from "../storage/outlines.ts";
import type { ProjectIndex } from "../storage/update.ts";
import { type Beyond, createFileSet } from "./file-set.ts";
import { type Demand, neededFiles } from "./needed.ts";
import { type Reduction, reduce } from "./stubs.ts";

export interface FileSelection extends Reduction {
  /** Whether every name that the demand reaches in a package is certainly declared. */
  packagesResolve: boolean;
}

/** A selection, and all that it was made from apart from the graph. */
interface Remembered {
  selection: FileSelection;
  /** The outline of each of the graph's files, unless the question has another text for it. */
  outlined: (Outlined | undefined)[];
  resolutions: [file: string, specifier: string, found: readonly string[]][];
}

const MOST_REMEMBERED = 16;

/** By the question's outlines and names, the least recently used first. */
const recent = new WeakMap<ImportGraph, Map<string, Remembered>>();

export function selectFiles(index: ProjectIndex, beyond: Beyond, demand: Demand): FileSelection {
  const remembered = recent.get(index.graph) ?? new Map<string, Remembered>();
  recent.set(index.graph, remembered);

  const key = JSON.stringify([[...beyond.outlines], beyond.modules, demand]);
  const outlined = index.graph.files.map((file) =>
    beyond.outlines.has(file) ? undefined : index.outlined(file),
  );
  const known = remembered.get(key);
  const entry =
    known && stillApplies(known, outlined, beyond)
      ? known
      : { ...selectAnew(index, beyond, demand), outlined };

  remembered.delete(key);
  remembered.set(key, entry);
  if (remembered.size > MOST_REMEMBERED)
    remembered.delete(remembered.keys().next().value as string);
  return entry.selection;
}

function stillApplies(known: Remembered, outlined: Remembered["outlined"], now: Beyond): boolean {
  const isSame = (each: Outlined | undefined, at: number): boolean =>
    each === known.outlined[at] || Boolean(each && known.outlined[at]?.json.equals(each.json));
  return (
    outlined.every(isSame) &&
    known.resolutions.every(
      ([file, specifier, found]) => now.resolve(file, specifier).join("\0") === found.join("\0"),
    )
  );
}

function selectAnew(
  index: ProjectIndex,
  beyond: Beyond,
  demand: Demand,
): Omit<Remembered, "outlined"> {
  const resolutions: Remembered["resolutions"] = [];
  const files = createFileSet(index, {
    ...beyond,
    resolve(file, specifier) {
      const found = beyond.resolve(file, specifier);
      resolutions.push([file, specifier, found]);
      return found;
    },
  });

  const needed = neededFiles(files, demand);
  const reduction = reduce(index, files, needed.files, demand.whole);
  const packagesResolve = !demand.checksOwnFiles && needed.packagesResolve();
  return { selection: { ...reduction, packagesResolve }, resolutions };
}
