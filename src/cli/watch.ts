import { dirname } from "node:path";
import { type Input, surroundingsOf } from "../evaluate/input.ts";
import { isClosed, isTerminal, remark } from "../output/terminal.ts";
import { absolute, ancestors } from "../paths.ts";
import { CONFIG_NAMES, configChain } from "../project/config-file.ts";
import { isJson } from "../project/source/kind.ts";
import { createWatcher } from "../project/watch.ts";

/**
 * Evaluates and prints, and returns the exit code. `onFiles` is given the files that are read.
 * With `filesOnly` it does no more than that.
 */
type Evaluate = (
  onFiles: (files: string[]) => void,
  signal?: AbortSignal,
  filesOnly?: boolean,
) => Promise<number>;

/** How long an outdated evaluation may go on, since aborting it means restarting the engine. */
const GRACE_MS = 500;

/** Evaluates again after each change that can alter the result, until nobody reads the output. */
export async function rerunOnChange(input: Input, evaluate: Evaluate): Promise<number> {
  const { source, root, alwaysTracked } = placesToWatch(input);
  const watcher = createWatcher();
  let read: string[] = [];
  let tracked = new Set(alwaysTracked);
  let failed = false;
  let awaited: Promise<string[]> | undefined;

  function track(since: number): void {
    const trees = root ? [root] : failed ? [dirname(source)] : [];
    watcher.track({ files: [...tracked], trees, since });
  }

  /** The next changes; none if `interruption` ends first. */
  async function nextChanges(interruption?: Promise<unknown>): Promise<string[]> {
    awaited ??= watcher.changes();
    const paths = await Promise.race([
      awaited,
      ...(interruption ? [interruption.then(() => [])] : []),
    ]);
    if (paths.length > 0) awaited = undefined;
    return paths;
  }

  const isTracked = (path: string): boolean =>
    tracked.has(path) || [...tracked].some((file) => file.startsWith(`${path}/`));

  /** Evaluates once, and returns the paths that changed meanwhile. */
  async function evaluateOnce(): Promise<string[]> {
    const since = Date.now();
    const outdated = new AbortController();
    const needed = new Set(alwaysTracked);
    read = [];

    let isRunning = true;
    const running = evaluate((files) => {
      read = read.concat(files);
      for (const file of files.flatMap(withBaseConfigs)) needed.add(file);
      // Keep watching the files of earlier runs, because a run that fails early reads fewer.
      tracked = new Set([...tracked, ...needed]);
      track(since);
    }, outdated.signal).finally(() => {
      isRunning = false;
    });

    const changed: string[] = [];
    let timer: NodeJS.Timeout | undefined;
    while (isRunning) {
      changed.push(...(await nextChanges(running)));
      if (changed.some(isTracked)) timer ??= setTimeout(() => outdated.abort(), GRACE_MS);
    }
    clearTimeout(timer);

    failed = (await running) !== 0;
    if (!failed && changed.length === 0) tracked = needed;
    track(since);
    return changed;
  }

  async function canAlterResult(paths: readonly string[]): Promise<boolean> {
    if (paths.length === 0) return false;
    // Any new file may be the one that a failed evaluation lacked.
    if (failed || paths.some(isTracked)) return true;

    // A file that was not read matters if it brings others in, such as a package with globals.
    track(Date.now());
    const now: string[] = [];
    await evaluate((files) => now.push(...files), undefined, true);
    return now.join("\n") !== read.join("\n");
  }

  try {
    while (!isClosed("stdout")) {
      let changed = await evaluateOnce();
      if (isTerminal("stderr")) remark("Watching for changes. Ctrl-C ends.");
      while (!isClosed("stdout") && !(await canAlterResult(changed))) changed = await nextChanges();
    }
    return 0;
  } finally {
    watcher.close();
  }
}

function placesToWatch(input: Input): { source: string; root?: string; alwaysTracked: string[] } {
  const source = absolute(input.cwd, input.file ?? "_");
  const { configFile } = surroundingsOf(input);
  const root = configFile && dirname(configFile);

  // A config that appears nearer to the source takes over.
  const searched =
    input.project === undefined ? [...ancestors(dirname(source)), ...ancestors(input.cwd)] : [];
  const configs = searched
    .filter((folder) => folder.startsWith(root ?? input.cwd))
    .flatMap((folder) => CONFIG_NAMES.map((name) => absolute(folder, name)));
  return { source, root, alwaysTracked: [source, ...configs] };
}

function withBaseConfigs(file: string): string[] {
  return isJson(file) ? configChain(file) : [file];
}
