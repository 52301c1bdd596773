// Keeps what a transformer made of a component in the cache. To load a transformer and to run it on
// the imported components would take a sixth of each run.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  attempt,
  cacheFolder,
  markUsed,
  pruneFolder,
  textHash,
} from "../../compiler/cache/folder.ts";
import { lazy } from "../../memoize.ts";
import { stat } from "../../paths.ts";
import type { Transformed } from "./framework.ts";

const MOST_BYTES = 100 * 2 ** 20;

interface Entry {
  key: string;
  original: string;
  result: Omit<Transformed, "reports">;
}

const pruneOnce = lazy(() => pruneFolder(cacheFolder("components") ?? "", MOST_BYTES));

/** What `transform` gives for a text. `key` must hold all else that the result depends on. */
export function storedOr(
  key: string,
  original: string,
  transform: () => Transformed | undefined,
): Transformed | undefined {
  const folder = cacheFolder("components");
  if (!folder) return transform();
  const path = join(folder, `${textHash(key)}.json`);

  let entry: Entry | undefined;
  attempt(() => {
    entry = JSON.parse(readFileSync(path, "utf8"));
  });
  if (
    entry?.key === key &&
    entry.original === original &&
    (entry.result.written ?? []).every(stat)
  ) {
    markUsed(path);
    // Only the transformer can tell which errors count, so an error makes it run after all.
    const fresh = lazy(transform);
    return { ...entry.result, reports: (error) => fresh()?.reports(error) ?? true };
  }

  const result = transform();
  if (!result) return undefined;
  attempt(() => {
    const unfinished = `${path}.${process.pid}.tmp`;
    writeFileSync(unfinished, JSON.stringify({ key, original, result }), { mode: 0o600 });
    renameSync(unfinished, path);
  });
  pruneOnce();
  return result;
}
