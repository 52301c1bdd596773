import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  utimesSync,
} from "node:fs";
import { homedir, tmpdir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";

/** How long an unfinished `.tmp` entry may still belong to a live process. */
const ABANDONED_AFTER_MS = 3_600_000;

/** An entry this recently used may be in use now. */
const IN_USE_MS = 600_000;

/** The permission bits that let the group or others write. */
const WRITABLE_BY_OTHERS = 0o022;

const scratchFolders: string[] = [];

function cacheRoot(): string {
  const { DTSR_CACHE_DIR, XDG_CACHE_HOME = "", LOCALAPPDATA } = process.env;
  if (DTSR_CACHE_DIR) return resolve(DTSR_CACHE_DIR);
  if (process.platform === "win32") {
    return join(LOCALAPPDATA || join(homedir(), "AppData/Local"), "dtsr");
  }
  if (process.platform === "darwin") return join(homedir(), "Library/Caches/dtsr");
  // The XDG specification calls a relative path invalid. It would put a cache into each project.
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), ".cache"), "dtsr");
}

/** A folder of the cache; undefined if caching is off, or `privateFolder` gives none. */
export function cacheFolder(name: string): string | undefined {
  const { DTSR_NO_CACHE } = process.env;
  return DTSR_NO_CACHE && DTSR_NO_CACHE !== "0" ? undefined : privateFolder(name);
}

/**
 * A folder beside those of the cache; undefined if it cannot be written. dtsr trusts what it holds,
 * so one that another user could write to is not used either.
 */
export function privateFolder(name: string): string | undefined {
  try {
    const folder = join(cacheRoot(), name);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    accessSync(folder, constants.W_OK);
    const { uid, mode } = statSync(folder);
    // Windows has no user ids, and keeps a user's own folders private.
    const isPrivate = !process.getuid || (uid === process.getuid() && !(mode & WRITABLE_BY_OTHERS));
    return isPrivate ? folder : undefined;
  } catch {
    return undefined;
  }
}

/** A short name for a text. Loading a module that hashes would delay the engine's start. */
export function textHash(text: string): string {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum = (Math.imul(sum, 31) + text.charCodeAt(at)) >>> 0;
  return sum.toString(16);
}

/** A new private folder. It is removed when this process exits, or else by `pruneFolder`. */
export function scratchFolder(parent = tmpdir()): string {
  const folder = join(parent, `dtsr-${crypto.randomUUID()}.tmp`);
  mkdirSync(folder, { mode: 0o700 });

  if (scratchFolders.length === 0) process.once("exit", () => scratchFolders.forEach(remove));
  scratchFolders.push(folder);
  return folder;
}

/** Notes that an entry was used, which keeps it from being pruned. */
export function markUsed(entry: string): void {
  attempt(() => utimesSync(entry, new Date(), new Date()));
}

export function remove(entry: string): void {
  attempt(() => rmSync(entry, { recursive: true, force: true }));
}

/** Removes abandoned entries, and the least recently used ones beyond the limit. */
export function pruneFolder(folder: string, limitBytes: number): void {
  attempt(() => {
    const entries = readdirSync(folder).map((name) => {
      const path = join(folder, name);
      return { path, age: Date.now() - lstatSync(path).mtimeMs };
    });

    let totalBytes = 0;
    for (const { path, age } of entries.sort((a, b) => a.age - b.age)) {
      if (path.endsWith(".tmp")) {
        if (age > ABANDONED_AFTER_MS) remove(path);
        continue;
      }
      totalBytes += sizeOf(path);
      if (totalBytes > limitBytes && age > IN_USE_MS) remove(path);
    }
  });
}

function sizeOf(path: string): number {
  const stats = lstatSync(path);
  return stats.isDirectory()
    ? readdirSync(path).reduce((sum, name) => sum + sizeOf(join(path, name)), 0)
    : stats.size;
}

/** Runs an action on the cache. The cache only saves time, so a failure is not an error. */
export function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // The next run finds the entry missing, and makes it again.
  }
}
