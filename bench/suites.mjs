// Generated type test suites, beside the runners that they are written for.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { bin, heading, ms, native, race, report, time } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";
import { ASSERTIONS_IN_A_FILE, project, RUNNERS } from "./suite-projects.mjs";

/** The least that dtsr must be faster by: on the project's compiler, and on TypeScript 7. */
const SUITES = [
  { runner: "tsd", files: 1, rounds: 3, bars: [3.5] },
  { runner: "tsd", files: 80, rounds: 1, bars: [undefined, 3] },
  { runner: "TSTyche", files: 80, rounds: 1, bars: [undefined, 3] },
  { runner: "Vitest", files: 8, rounds: 3, bars: [1.5, 5] },
];

warm(hello());
heading("A generated suite", "times faster than its runner");
for (const { runner, files, rounds, bars } of SUITES) {
  const { args, env, printed } = RUNNERS[runner];
  const cwd = project(runner, files);
  const count = files * ASSERTIONS_IN_A_FILE;
  const own = (...flags) => ({
    cwd,
    args: [bin, "test", ...flags],
    expect: `assertions:  ${count} passed\n`,
  });
  // Vitest keeps tsc's results from its last run, so each run follows an edit of the library.
  let edits = 0;
  const theirs = () => {
    appendFileSync(join(cwd, "index.d.ts"), `\nexport type Edit${edits++} = 1;`);
    return time({ cwd, env, args, expect: printed(files) });
  };
  const times = race({ theirs, classic: own(), native: own("-t", native) }, rounds);

  const rows = { "the project's compiler": times.classic, "TypeScript 7": times.native };
  for (const [index, [compiler, taken]] of Object.entries(rows).entries()) {
    const figures = `${ms(taken)}; ${runner}: ${ms(times.theirs)}`;
    const work = `${count} assertions for ${runner}, ${compiler}`;
    report(work, figures, times.theirs / taken, { least: bars[index] });
  }
}
