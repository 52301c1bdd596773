import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isAlive } from "./lock.ts";

const HOUR = 3_600_000;

/** Makes the folder of a store. Its name holds the id of the process that it must outlast. */
export function createFolder(prefix: string): string {
  removeStaleFolders();

  // Node's test runner preloads the setup in each child, and never in itself. The children share a
  // folder that is named after their parent.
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

/**
 * Removes the stores of runs that have ended. A recent one is kept, because it may belong to
 * another container, whose process ids mean nothing here.
 */
function removeStaleFolders(): void {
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
      // Another run has removed it first.
    }
  }
}
