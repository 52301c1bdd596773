// The suites of fastify and type-fest, beside their own runners.
import { bin, checkout, heading, ms, native, race, report } from "./measure.mjs";
import { canMeasureMemory, mib, peakMemory } from "./memory.mjs";
import { waitForCache } from "./programs.mjs";

// TSTyche and tsd need the classic compiler's API, so they cannot run on TypeScript 7.
const CLASSIC = { title: "both on the project's compiler", flags: [] };
const NATIVE = { title: "dtsr on 7", flags: ["-t", native] };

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
const [classic, on7] = [await once(dtsr(typeFest, CLASSIC)), await once(dtsr(typeFest, NATIVE))];
for (const [{ title }, own, least] of [
  [CLASSIC, classic],
  [NATIVE, on7, 3],
]) {
  const figures = `${figuresOf(own)}; tsd: ${figuresOf(tsd)}`;
  report(`type-fest, ${title}`, figures, tsd.time / own.time, { least });
}

heading("Coverage and examples on type-fest", "ratio");
const covering = await once(dtsr(typeFest, { flags: ["--coverage"] }));
const both = `${figuresOf(covering)}; without: ${figuresOf(classic)}`;
report("--coverage, as times as long", both, covering.time / classic.time, { most: 1.3 });

// Some of its examples have faults.
const examples = ({ flags }) => ({
  cwd: typeFest,
  args: [bin, "test", "--docs", ...flags],
  expect: (stdout) => /^assertions: .*\b[6-9]\d\d passed/m.test(stdout),
  mayFail: true,
});
const docs = race({ "the project's compiler": examples(CLASSIC), 7: examples(NATIVE) }, 3);
for (const [compiler, taken] of Object.entries(docs))
  report(`--docs on ${compiler}, as a share of 15 s`, ms(taken), taken / 15_000, { most: 1 });
