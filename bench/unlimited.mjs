// How a program that needs --unlimited grows in time and memory.
import { bin, heading, ms, report, root, time } from "./measure.mjs";
import { canMeasureMemory, mib, peakMemory } from "./memory.mjs";
import { warm } from "./programs.mjs";

const MEMORY_SAMPLE_MS = 20;

/** The right answer, and the work that it takes: the digits of every number on the way. */
function collatz(start) {
  let steps = 0;
  let digits = 0;
  for (let n = BigInt(start); n > 1n; n = n % 2n === 0n ? n / 2n : 3n * n + 1n) {
    steps++;
    digits += String(n).length;
  }
  return { steps, digits };
}

function runOn(start) {
  const args = [bin, "--unlimited", "examples/Collatz.d.ts", start];
  return { args, cwd: root, expect: (stdout) => stdout === `${collatz(start).steps}\n` };
}

warm(runOn("6"));
heading("Collatz with --unlimited", "time per digit, of the first row's");
let firstTimePerDigit;
for (const length of [40, 80, 160]) {
  const start = "9".repeat(length);
  const { steps, digits } = collatz(start);
  const milliseconds = time(runOn(start));
  const memory = canMeasureMemory
    ? `, ${mib(await peakMemory(runOn(start), MEMORY_SAMPLE_MS))}`
    : "";

  firstTimePerDigit ??= milliseconds / digits;
  const work = `${length} nines: ${steps} steps over ${digits} digits`;
  report(work, ms(milliseconds) + memory, milliseconds / digits / firstTimePerDigit, { most: 1.5 });
}
