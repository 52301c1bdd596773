// How every benchmark measures: whole processes, in turn, by the median.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "..");
export const bin = join(root, "bin/dtsr.js");
export const tools = join(root, "test/tools/node_modules");
export const native = join(root, "node_modules/typescript-7");

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "dtsr-bench-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));

// Certificates add the same time to every start of Node, which would blur each ratio.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;

/** The environment of every measured process, with a cache of the benchmark's own. */
export const environment = { ...inherited, DTSR_CACHE_DIR: join(scratch, "cache") };

/** A new folder, outside any project, that holds these files. */
export function folder(files = {}) {
  const directory = mkdtempSync(join(scratch, "case-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), text);
  }
  return directory;
}

/** A public project with its dependencies installed, in the folder that DTSR_BENCH_SUITES names. */
export function checkout(name) {
  const cwd = join(process.env.DTSR_BENCH_SUITES ?? "", name);
  if (existsSync(join(cwd, "node_modules"))) return cwd;
  throw new Error(`${cwd} is not an installed checkout. Set DTSR_BENCH_SUITES.`);
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[sorted.length >> 1] + sorted[(sorted.length - 1) >> 1]) / 2;
}

/**
 * The milliseconds of one run of `node ...args`. It must exit with 0, or with 1 if it `mayFail`.
 * `expect`, a text or a function, must accept what it prints: a wrong answer is no measurement.
 */
export function time({ args, cwd, env, input, expect, mayFail }) {
  const options = {
    cwd,
    env: { ...environment, ...env },
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  const milliseconds = performance.now() - start;
  if (
    (status === 0 || (mayFail && status === 1)) &&
    (typeof expect === "function" ? expect(stdout) : stdout.includes(expect))
  )
    return milliseconds;
  throw new Error(
    `node ${args.join(" ").slice(0, 200)} gave ${status}:\n${(stdout + stderr).slice(0, 2000)}`,
  );
}

/** The median time of each named run. They take turns, so that a change in load affects all. */
export function race(runs, rounds) {
  const times = Object.fromEntries(Object.keys(runs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, run] of Object.entries(runs))
      times[name].push(typeof run === "function" ? run() : time(run));
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Prints a row of the report. `bar` is `{ least }` or `{ most }`. */
export function report(work, figures, ratio, { least, most } = {}) {
  const missed = ratio < least || ratio > most;
  const bar = least ? `at least ${least}` : most ? `at most ${most}` : "";
  console.log(`| ${work} | ${figures} | ${ratio.toFixed(2)} | ${bar}${missed ? ", missed" : ""} |`);
}

export function heading(title, ratio) {
  console.log(`\n| ${title} | measured | ${ratio} | bar |\n|---|---|---|---|`);
}

export const ms = (milliseconds) => `${Math.round(milliseconds)} ms`;
