// The programs that the benchmarks run.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, environment, folder, root, time } from "./measure.mjs";

export const HELLO = readFileSync(join(root, "examples/Hello.d.ts"), "utf8");

export const COUNT =
  'type Count<N, Done extends 0[] = []> = Done["length"] extends N ? N : Count<N, [...Done, 0]>;';

export const baseline = (...args) => [join(root, "bench/baseline.cjs"), ...args];

/** A run of Hello in a new folder, with dtsr's flags. */
export function hello(flags = [], files = {}) {
  const cwd = folder({ "Hello.d.ts": HELLO, ...files });
  return { args: [bin, ...flags, "Hello.d.ts", "world"], cwd, expect: '"Hello world!"' };
}

export const baselineHello = { ...hello(), args: baseline("Hello.d.ts", "world") };

/** Waits for what a run left building in the background, which would slow the next. */
export function waitForCache(cache = environment.DTSR_CACHE_DIR) {
  const isBuildingIn = (folder) =>
    existsSync(folder) && readdirSync(folder).some((entry) => entry.endsWith(".tmp"));
  const isBuilding = () =>
    ["snapshots", "projects"].some((name) => isBuildingIn(join(cache, name)));
  const deadline = Date.now() + 60_000;
  while (isBuilding() && Date.now() < deadline) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  }
}

/** The run, once its cache is filled. */
export function warm(run) {
  time(run);
  waitForCache();
  time(run);
  return run;
}
