// Evaluating again in a process that stays: the REPL and --watch.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { bin, environment, folder, heading, median, ms, native, race, report } from "./measure.mjs";
import { canMeasureMemory, memoryOf, mib } from "./memory.mjs";
import { baselineHello, hello, warm } from "./programs.mjs";

const ROUNDS = 1000;
const program = (round) =>
  `type Greet<Name extends string> = \`Hello \${Name}!\`;\ntype Main = Greet<"${round}">;`;

/** The time from each change to its answer, and the memory held after it. */
async function exercise(args, change) {
  const cwd = folder({ "main.ts": program(0) });
  const child = spawn(process.execPath, [bin, ...args], {
    cwd,
    env: environment,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const [times, memory] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    const start = performance.now();
    change(round, child, cwd);
    const { value } = await lines.next();
    if (value !== `"Hello ${round}!"`)
      throw new Error(`dtsr ${args.join(" ")} printed ${value} in round ${round}`);
    times.push(performance.now() - start);
    if (canMeasureMemory && round % 10 === 0) memory.push(memoryOf(child.pid));
  }
  child.kill();
  await once(child, "exit");
  return {
    time: median(times),
    early: Math.max(...memory.slice(0, 50)),
    late: Math.max(...memory.slice(50)),
  };
}

const ask = (round, child) => child.stdin.write(`Greet<"${round}">\n`);
const save = (round, _, cwd) => round > 0 && writeFileSync(join(cwd, "main.ts"), program(round));

warm(hello());
const results = {
  "REPL, bundled": await exercise(["repl", "main.ts"], ask),
  "REPL, TypeScript 7": await exercise(["repl", "-t", native, "main.ts"], ask),
  "watch, bundled": await exercise(["--watch", "main.ts"], save),
  "watch, TypeScript 7": await exercise(["--watch", "-t", native, "main.ts"], save),
};
const { baseline } = race({ baseline: baselineHello }, 5);
heading(`Evaluating again (baseline's Hello: ${ms(baseline)})`, "times faster");
for (const [name, { time }] of Object.entries(results))
  report(name, ms(time), baseline / time, { least: 20 });
if (canMeasureMemory) {
  heading("Peak memory in the first and the last 500 of those", "growth");
  for (const [name, { early, late }] of Object.entries(results)) {
    report(name, `${mib(early)}, ${mib(late)}`, late / early, { most: 1.1 });
  }
}
