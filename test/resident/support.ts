import { execFileSync } from "node:child_process";
import { onTestFinished } from "vitest";
import { cacheWithoutIndexes } from "../support/cache.ts";
import { processes } from "../support/processes.ts";
import { bin, dtsr, type RunOptions } from "../support/run.ts";

/** A user with a cache of their own, whose engines end with the test. */
export function user(cache = cacheWithoutIndexes()) {
  const env = { DTSR_CACHE_DIR: cache };
  onTestFinished(() => {
    execFileSync(process.execPath, [bin, "--stop"], { env: { ...process.env, ...env } });
  });

  const plain = (args: string[], options: RunOptions = {}) =>
    dtsr(args, { ...options, env: { ...env, ...options.env } });

  /** Runs a command with `--resident`. `engine` is what `--verbose` says of its engine. */
  async function resident(args: string[], options: RunOptions = {}) {
    const at = ["test", "explain"].includes(args[0]) ? 1 : 0;
    const result = await plain(args.toSpliced(at, 0, "--resident", "--verbose"), options);
    const engine = (result.stderr.match(/(?<=engine: ).*/g) ?? []).join("\n");
    const keeper = Number(/process (\d+)/.exec(engine)?.[1]);
    return { ...result, stderr: result.stderr.replace(/^.*engine: .*\n/gm, ""), engine, keeper };
  }

  const keepers = () =>
    processes().filter(({ command }) => command.includes("keeper.js") && command.includes(cache));
  return { cache, env, plain, resident, keepers };
}

export const childrenOf = (pid: number) => processes().filter(({ parent }) => parent === pid);

export const engineOf = (keeper: number) =>
  childrenOf(keeper).find(({ command }) => command.includes("engine.js"))?.pid as number;

export const isRunning = (pid: number) => processes().some((each) => each.pid === pid);
