import { dirname } from "node:path";
import { type Input, surroundingsOf } from "../evaluate/query/input.ts";
import { isClosed, isTerminal, remark } from "../output/terminal.ts";
import { absolute, ancestors, isInside } from "../paths.ts";
import { isOutdated, type Reads } from "../project/changes/outdated.ts";
import { createWatcher } from "../project/changes/watcher.ts";
import { CONFIG_NAMES } from "../project/config-file.ts";

/** Evaluates and prints, and returns the exit code. `onReads` hears what the result rests on. */
type Evaluate = (onReads: (reads: Reads) => void, signal: AbortSignal) => Promise<number>;

/** How long an outdated evaluation may go on, since aborting it means restarting the engine. */
const GRACE_MS = 500;

/** Evaluates again after each change that can alter the result, until nobody reads the output. */
export async function rerunOnChange(input: Input, evaluate: Evaluate): Promise<number> {
  const source = absolute(input.cwd, input.file ?? "_");
  const { configFile } = surroundingsOf(input);
  const own: Reads = { paths: [source, ...configsThatMayAppear(input, source, configFile)] };
  const watcher = createWatcher();
  let reads = [own];
  let lastGood = reads;
  let failed = false;
  let awaited: Promise<string[]> | undefined;

  function track(since: number): void {
    const trees = reads.flatMap(({ project }) => project?.folders ?? []);
    if (failed) trees.push(dirname(configFile ?? source));
    watcher.track({ files: reads.flatMap(({ paths }) => paths), trees, since });
  }

  // An evaluation that failed early has not read all that it needs, so then any change counts.
  const mayAlterResult = (changed: readonly string[]): boolean =>
    changed.length > 0 && (failed || reads.some((each) => isOutdated(each, changed)));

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

  /** Evaluates once, and returns the paths that changed meanwhile. */
  async function evaluateOnce(): Promise<string[]> {
    const since = Date.now();
    const outdated = new AbortController();
    const fresh = [own];

    let isRunning = true;
    const running = evaluate((more) => {
      fresh.push(more);
      reads = [...reads, more];
      track(since);
    }, outdated.signal).finally(() => {
      isRunning = false;
    });

    const changed: string[] = [];
    let timer: NodeJS.Timeout | undefined;
    while (isRunning) {
      changed.push(...(await nextChanges(running)));
      if (mayAlterResult(changed)) timer ??= setTimeout(() => outdated.abort(), GRACE_MS);
    }
    clearTimeout(timer);

    failed = (await running) !== 0;
    // After a failure the last good reads stay watched, since the cause may lie in any of them.
    if (!failed) lastGood = fresh;
    reads = [...new Set([...lastGood, ...fresh])];
    track(since);
    return changed;
  }

  try {
    while (!isClosed("stdout")) {
      let changed = await evaluateOnce();
      if (isTerminal("stderr")) remark("Watching for changes. Ctrl-C ends.");
      while (!isClosed("stdout") && !mayAlterResult(changed)) changed = await nextChanges();
    }
    return 0;
  } finally {
    watcher.close();
  }
}

/** A config that appears nearer to the source than the present one takes over. */
function configsThatMayAppear(input: Input, source: string, configFile?: string): string[] {
  if (input.project !== undefined) return [];
  return [...ancestors(dirname(source)), ...ancestors(input.cwd)]
    .filter((folder) => isInside(folder, configFile ? dirname(configFile) : input.cwd))
    .flatMap((folder) => CONFIG_NAMES.map((name) => absolute(folder, name)));
}
