// A test file's verdicts are current for as long as a list of `GroupReads` names it.

import { isOutdated } from "../../project/changes/outdated.ts";
import type { GroupReads } from "../model/plan.ts";

/** The reads without the test files that these changes outdate. */
export function afterChanges(all: readonly GroupReads[], changed: readonly string[]): GroupReads[] {
  const outdated = all.flatMap(({ shared, own }) => {
    const isAllOutdated = isOutdated(shared, changed);
    return Object.entries(own)
      .filter(([, paths]) => isAllOutdated || isOutdated({ paths }, changed))
      .map(([file]) => file);
  });
  return withoutTests(all, outdated);
}

export function withoutTests(all: readonly GroupReads[], files: readonly string[]): GroupReads[] {
  const gone = new Set(files);
  return all.flatMap(({ shared, own }) => {
    const kept = Object.entries(own).filter(([file]) => !gone.has(file));
    return kept.length > 0 ? { shared, own: Object.fromEntries(kept) } : [];
  });
}

export function isCurrentIn(all: readonly GroupReads[], file: string): boolean {
  return all.some(({ own }) => Object.hasOwn(own, file));
}

/** Every path that a current verdict rests on. */
export function pathsIn(all: readonly GroupReads[]): string[] {
  return [
    ...new Set(all.flatMap(({ shared, own }) => [shared.paths, ...Object.values(own)].flat())),
  ];
}
