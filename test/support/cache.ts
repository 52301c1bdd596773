import { readdirSync } from "node:fs";
import { join } from "node:path";

export const filesIn = (cache: string) =>
  readdirSync(cache, { recursive: true, withFileTypes: true }).flatMap((each) =>
    each.isFile() ? join(each.parentPath, each.name) : [],
  );

/** Whether what a first run builds in the background is there. */
export const isFilled = (cache: string) =>
  filesIn(cache).length > 0 && !filesIn(cache).join().includes(".tmp");
