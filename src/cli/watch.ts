import { dirname } from "node:path";
import { type Input, surroundingsOf } from "../evaluate/input.ts";
import { isClosed, isTerminal, remark } from "../output/terminal.ts";
import { absolute, ancestors, stat } from "../paths.ts";
import { CONFIG_NAMES, configChain } from "../project/config-file.ts";
import { mayDeclareGlobals } from "../project/skim.ts";
import { peekSource } from "../project/source.ts";
import { createWatcher } from "../project/watch.ts";

type Evaluate = (onFiles: (files: string[]) => void, signal: AbortSignal) => Promise<number>;

/** Evaluates, and again whenever something that the result rests on changes, until nobody reads the output. */
export async function rerunOnChange(input: Input, evaluate: Evaluate): Promise<number> {
  const watcher = createWatcher();
  const source = absolute(input.cwd, input.file ?? "_");
  const { configFile } = surroundingsOf(input);
  // A config that appears nearer to the source takes over.
  const nearer =
    input.project === undefined ? [...ancestors(dirname(source)), ...ancestors(input.cwd)] : [];
  const possible = [
    source,
    ...nearer.flatMap((folder) => CONFIG_NAMES.map((name) => absolute(folder, name))),
  ];
  const root = configFile ? dirname(configFile) : undefined;
  const fixed = possible.filter((file) => file === source || file.startsWith(root ?? input.cwd));
  let tracked = new Set(fixed);
  let failed = false;

  function matters(path: string): boolean {
    // What a failed evaluation lacked may be any new file, and a new global can change any result.
    if (tracked.has(path) || failed) return true;
    if (!root || !path.startsWith(root) || !/\.[cm]?tsx?$/.test(path)) return false;
    return mayDeclareGlobals(path, peekSource(path)?.text ?? "export {}");
  }

  async function nextChange(): Promise<void> {
    for (;;) {
      const paths = await watcher.changes();
      const folders = paths.filter((path) => stat(path)?.isDirectory());
      if (
        paths.some(matters) ||
        folders.some((folder) => [...tracked].some((file) => file.startsWith(folder)))
      )
        return;
      if (folders.length > 0) track(Date.now());
    }
  }

  function track(since: number): void {
    watcher.track({
      files: [...tracked],
      trees: root ? [root] : failed ? [dirname(source)] : [],
      since,
    });
  }

  try {
    while (!isClosed("stdout")) {
      const since = Date.now();
      const outdated = new AbortController();
      const changed = nextChange();
      const read = new Set(fixed);
      const running = evaluate((files) => {
        for (const file of files)
          for (const each of file.endsWith(".json") ? configChain(file) : [file]) read.add(each);
        // The files of a run that failed early are still needed once it is put right.
        tracked = new Set([...tracked, ...read]);
        track(since);
      }, outdated.signal);
      // Only an evaluation that keeps the next one waiting is worth the price of a new compiler process.
      let timer: NodeJS.Timeout | undefined;
      let finished = false;
      changed.then(() => {
        if (!finished) timer = setTimeout(() => outdated.abort(), 500);
      }, Boolean);
      failed = (await running) !== 0;
      finished = true;
      clearTimeout(timer);
      if (!failed) tracked = read;
      track(since);
      if (isTerminal("stderr")) remark("Watching for changes. Ctrl-C ends.");
      if (!isClosed("stdout")) await changed;
    }
    return 0;
  } finally {
    watcher.close();
  }
}
