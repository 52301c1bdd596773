// This also runs inside users' tests, which may have mocked `node:fs`, so it imports no code.
import type { Stats } from "node:fs";

/** File systems round times, so a file this young can change again without a new stamp. */
const YOUNG_MS = 2000;

/** A text that changes when a file does: its size, times and inode. Empty if there is no file. */
export function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${stats.ino}` : "";
}

/** A file's stamp if every later change will alter it. Otherwise it is empty. */
export function settledStampOf(stats: Stats | undefined): string {
  return stats && Math.abs(Date.now() - stats.ctimeMs) >= YOUNG_MS ? stampOf(stats) : "";
}
