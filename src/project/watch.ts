import { type FSWatcher, readdirSync, watch } from "node:fs";
import { dirname } from "node:path";
import { DtsrError } from "../errors.ts";
import { absolute, ancestors, displayPath, stat } from "../paths.ts";

export interface Watched {
  /** Files that were read or looked for, whether they exist or not. */
  files: readonly string[];
  /** Folders in which a new source, at any depth, may matter. */
  trees?: readonly string[];
  /** When the reading began, by `Date.now()`. A file that is newer counts as changed. */
  since: number;
}

export interface Watcher {
  /** Replaces what is watched. */
  track(watched: Watched): void;
  /** The paths that changed since the last call, once there are any: tracked files, and sources or folders near them. */
  changes(): Promise<string[]>;
  close(): void;
}

/** Editors save in several steps, which should count as one change. */
const SETTLE_MS = 15;
const SOURCE = /\.([cm]?[jt]sx?|json)$/;

/** Watches folders, not files, so that a file which is replaced, or deleted and made again, is not lost. */
export function createWatcher(): Watcher {
  const watchers = new Map<string, FSWatcher>();
  const pending = new Set<string>();
  let tracked = new Set<string>();
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;

  function note(path: string): void {
    pending.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      wake();
    }, SETTLE_MS);
  }

  function drop(folder: string): void {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  }

  function add(folder: string): void {
    const identity = (): string => `${stat(folder)?.ino} ${stat(folder)?.birthtimeMs}`;
    const original = identity();
    const onEvent = (event: string, name: string | null): void => {
      const path = absolute(folder, name ?? "");
      if (identity() !== original) {
        drop(folder);
        for (const file of tracked) if (file.startsWith(`${folder}/`)) note(file);
      } else if (
        tracked.has(path) ||
        SOURCE.test(path) ||
        (event === "rename" && stat(path)?.isDirectory())
      )
        note(path);
    };
    try {
      watchers.set(
        folder,
        watch(folder, onEvent).on("error", () => drop(folder)),
      );
    } catch (error) {
      if (!/^(ENOSPC|EMFILE)$/.test((error as NodeJS.ErrnoException).code ?? "")) return;
      throw new DtsrError(
        "usage",
        `cannot watch ${displayPath(folder)}: the system's limit on watched folders is reached`,
      );
    }
  }

  return {
    track({ files, trees = [], since }) {
      tracked = new Set(files);
      const parents = [...new Set(files.map(dirname))].map((parent) =>
        ancestors(parent).find((each) => stat(each)?.isDirectory()),
      );
      const folders = new Set([
        ...parents.flatMap((parent) => parent ?? []),
        ...trees.flatMap(foldersIn),
      ]);
      for (const folder of watchers.keys()) if (!folders.has(folder)) drop(folder);
      const fresh = new Set([...folders].filter((folder) => !watchers.has(folder)));
      for (const folder of fresh) add(folder);
      for (const file of files)
        if (fresh.has(dirname(file)) && (stat(file)?.ctimeMs ?? 0) >= since) note(file);
    },
    async changes() {
      if (pending.size === 0 || timer) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      const paths = [...pending];
      pending.clear();
      return paths;
    },
    close() {
      clearTimeout(timer);
      for (const folder of watchers.keys()) drop(folder);
    },
  };
}

function foldersIn(tree: string): string[] {
  try {
    const entries = readdirSync(tree, { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name),
    );
    return [tree, ...entries.flatMap((entry) => foldersIn(absolute(tree, entry.name)))];
  } catch {
    return [];
  }
}
