import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive } from "./lock.ts";

const HOUR = 3_600_000;

/** A folder for a store. Its name is `<prefix><process id>-...`, after the process that it lives as long as. */
export function createFolder(prefix: string): string {
  sweep();
  // Node's test runner preloads a setup in each of its children and never in itself, so they meet in its name.
  const shared = join(tmpdir(), `${prefix}${process.ppid}-shared`);
  if (process.env.NODE_TEST_CONTEXT) {
    mkdirSync(shared, { recursive: true, mode: 0o700 });
    if (isOwn(shared)) return shared;
  }
  const folder = mkdtempSync(join(tmpdir(), `${prefix}${process.pid}-`));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function isOwn(folder: string): boolean {
  const stats = lstatSync(folder);
  return stats.isDirectory() && stats.uid === (process.getuid?.() ?? stats.uid);
}

/** Removes the stores that ended runs have left. A recent one may be another container's, where process ids differ. */
function sweep(): void {
  for (const name of readdirSync(tmpdir())) {
    const pid = /^dtsr-verdicts-\w+-(\d+)-/.exec(name)?.[1];
    const folder = join(tmpdir(), name);
    try {
      if (
        pid &&
        !isAlive(Number(pid)) &&
        isOwn(folder) &&
        Date.now() - lstatSync(folder).mtimeMs > HOUR
      ) {
        rmSync(folder, { recursive: true, force: true });
      }
    } catch {
      // Another run is sweeping too.
    }
  }
}
