import { type FSWatcher, readdirSync, watch } from "node:fs";
import { dirname } from "node:path";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors, displayPath, isInside, stat } from "../../paths.ts";
import { isMarkdown, kindOf } from "../source/kind.ts";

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
  /**
   * Waits for changes, and returns the paths that changed since the last call: tracked files and
   * the folders around them, and any source, page or folder in one of the trees.
   */
  changes(): Promise<string[]>;
  close(): void;
}

/** Editors save in several steps, which should count as one change. */
const QUIET_MS = 15;

/** Folders are watched in place of files, because a file's watcher ends when it is replaced. */
export function createWatcher(): Watcher {
  const watchers = new Map<string, FSWatcher>();
  const pending = new Set<string>();
  let tracked = new Set<string>();
  let trackedTrees: readonly string[] = [];
  let wake = (): void => {};
  let timer: NodeJS.Timeout | undefined;

  function report(path: string): void {
    pending.add(path);
    clearTimeout(timer);
    timer = setTimeout(() => {
      timer = undefined;
      wake();
    }, QUIET_MS);
  }

  function unwatch(folder: string): void {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  }

  function watchFolder(folder: string): void {
    const identity = (): string => `${stat(folder)?.ino} ${stat(folder)?.birthtimeMs}`;
    const original = identity();
    const onEvent = (event: string, name: string | null): void => {
      const path = absolute(folder, name ?? "");
      if (identity() !== original) {
        // The folder itself was replaced, and with it all that it held.
        unwatch(folder);
        for (const file of tracked) if (file.startsWith(`${folder}/`)) report(file);
        return;
      }

      const isNewFolder = event === "rename" && stat(path)?.isDirectory();
      const isInTree =
        (kindOf(path) || isMarkdown(path) || isNewFolder) &&
        trackedTrees.some((tree) => isInside(path, tree));
      const holdsTracked = isNewFolder && [...tracked].some((file) => isInside(file, path));
      if (tracked.has(path) || isInTree || holdsTracked) report(path);
    };

    try {
      watchers.set(
        folder,
        watch(folder, onEvent).on("error", () => unwatch(folder)),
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
      trackedTrees = trees;

      // A folder that does not exist yet is watched through the nearest one that does. The archives
      // of Yarn Plug'n'Play never change, and cannot be watched.
      const parents = [...new Set(files.map(dirname))]
        .filter((parent) => !parent.includes(".zip/"))
        .flatMap((parent) => ancestors(parent).find((each) => stat(each)?.isDirectory()) ?? []);
      const folders = new Set([...parents, ...trees.flatMap(foldersIn)]);
      for (const folder of watchers.keys()) if (!folders.has(folder)) unwatch(folder);

      const fresh = new Set([...folders].filter((folder) => !watchers.has(folder)));
      for (const folder of fresh) watchFolder(folder);

      // A file may have changed between its reading and the start of its folder's watcher.
      for (const file of files) {
        if (fresh.has(dirname(file)) && (stat(file)?.ctimeMs ?? 0) >= since) report(file);
      }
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
      for (const folder of watchers.keys()) unwatch(folder);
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
