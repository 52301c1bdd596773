import { mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder } from "./run.ts";

/** A new cache folder that has no index, and shares the start-up snapshots of the other tests. */
export function cacheWithoutIndexes() {
  const [cache, shared] = [folder(), `${process.env.DTSR_CACHE_DIR}/snapshots`];
  mkdirSync(shared, { recursive: true, mode: 0o700 });
  symlinkSync(shared, `${cache}/snapshots`, "junction");
  return cache;
}

export const filesIn = (cache: string) =>
  readdirSync(cache, { recursive: true, withFileTypes: true }).flatMap((each) =>
    each.isFile() ? join(each.parentPath, each.name) : [],
  );

/** Whether what a first run builds in the background is there. */
export const isFilled = (cache: string) =>
  filesIn(cache).length > 0 && !filesIn(cache).join().includes(".tmp");
