// The suites of fastify and type-fest, beside their own runners. DTSR_BENCH_SUITES names a folder
// with a checkout of each, with its dependencies installed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { bin, heading, ms, native, race, report } from "./measure.mjs";
import { canMeasureMemory, mib, peakMemory } from "./memory.mjs";
import { waitForCache } from "./programs.mjs";

// TSTyche and tsd need the classic compiler's API, so they cannot run on TypeScript 7.
const CLASSIC = { title: "both on the project's compiler", flags: [] };
const NATIVE = { title: "dtsr on 7", flags: ["-t", native] };

function checkout(name) {
  const cwd = join(process.env.DTSR_BENCH_SUITES ?? "", name);
  if (existsSync(join(cwd, "node_modules"))) return cwd;
  throw new Error(`${cwd} is not an installed checkout. Set DTSR_BENCH_SUITES.`);
}

/** TypeScript 7 disagrees with a few lines of both suites, so there a run that fails counts too. */
const dtsr = (cwd, { flags }) => ({
  cwd,
  args: [bin, "test", ...flags],
  expect: (stdout) => /^assertions: .*\d{4} passed/m.test(stdout),
  mayFail: flags.length > 0,
});

heading("A public suite", "times faster than its runner");

const fastify = checkout("fastify");
const runs = {
  tstyche: { cwd: fastify, args: ["node_modules/.bin/tstyche"], expect: "passed" },
  classic: dtsr(fastify, CLASSIC),
  native: dtsr(fastify, NATIVE),
};
race({ classic: runs.classic, native: runs.native }, 1);
waitForCache();
const times = race(runs, 3);
for (const [key, { title }, least] of [
  ["classic", CLASSIC, 4],
  ["native", NATIVE, 12],
]) {
  const figures = `${ms(times[key])}; TSTyche: ${ms(times.tstyche)}`;
  report(`fastify, ${title}`, figures, times.tstyche / times[key], { least });
}

// One run of these takes minutes, so it gives the time and the memory at once.
async function once(run) {
  const start = performance.now();
  const memory = await peakMemory(run, 250);
  return { time: performance.now() - start, memory };
}

const typeFest = checkout("type-fest");
const tsd = await once({
  cwd: typeFest,
  args: ["--max-old-space-size=6144", "node_modules/.bin/tsd"],
});
const figuresOf = ({ time, memory }) => ms(time) + (canMeasureMemory ? `, ${mib(memory)}` : "");
for (const [compiler, least] of [[CLASSIC], [NATIVE, 3]]) {
  const own = await once(dtsr(typeFest, compiler));
  const figures = `${figuresOf(own)}; tsd: ${figuresOf(tsd)}`;
  report(`type-fest, ${compiler.title}`, figures, tsd.time / own.time, { least });
}
