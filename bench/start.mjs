// A small program, where start-up is all.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { folder, heading, median, ms, native, race, report, time, tools } from "./measure.mjs";
import { canMeasureMemory, mib, peakMemory } from "./memory.mjs";
import { baselineHello, hello, waitForCache, warm } from "./programs.mjs";

const onOwnCompiler = hello();
mkdirSync(join(onOwnCompiler.cwd, "node_modules"));
symlinkSync(
  join(tools, "typescript-5.9"),
  join(onOwnCompiler.cwd, "node_modules/typescript"),
  "junction",
);

function firstEver() {
  const cache = folder();
  const milliseconds = time({ ...hello(), env: { DTSR_CACHE_DIR: cache } });
  waitForCache(cache);
  return milliseconds;
}

const rows = {
  "bundled compiler, warm cache": [warm(hello()), 4],
  "first run ever": [firstEver, 1.3],
  "caching off": [{ ...hello(), env: { DTSR_NO_CACHE: "1" } }, 1.3],
  "the project's own 5.9, warm": [warm(onOwnCompiler), 2.5],
  "TypeScript 7": [warm(hello(["-t", native])), 4.5],
};
const runs = Object.fromEntries(Object.entries(rows).map(([name, [run]]) => [name, run]));
const times = race({ baseline: baselineHello, ...runs }, 9);
heading(`Hello (baseline: ${ms(times.baseline)})`, "times faster");
for (const [name, [, least]] of Object.entries(rows)) {
  report(name, ms(times[name]), times.baseline / times[name], { least });
}

if (canMeasureMemory) {
  const peak = async (run) =>
    median([await peakMemory(run), await peakMemory(run), await peakMemory(run)]);
  const usual = await peak(baselineHello);
  heading(`Hello's peak memory (baseline: ${mib(usual)})`, "of the baseline's");
  for (const name of ["bundled compiler, warm cache", "caching off", "TypeScript 7"]) {
    const own = await peak(runs[name]);
    report(name, mib(own), own / usual, { most: 1 });
  }
}
