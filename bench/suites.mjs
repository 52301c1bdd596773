// Generated type test suites, beside the runners that they are written for.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { bin, heading, ms, native, race, report, time } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";
import { ASSERTIONS_IN_A_FILE, project, RUNNERS } from "./suite-projects.mjs";

/**
 * The least that dtsr must be faster by, on the `classic` compiler and on the `native` one. tsd
 * brings its own copy of 5.9, so dtsr is given that version there.
 */
const SUITES = [
  { runner: "tsd", files: 1, rounds: 3, bars: { classic: 3.5 } },
  { runner: "tsd", files: 80, rounds: 3, bars: { native: 3 } },
  { runner: "TSTyche", files: 80, rounds: 3, bars: { native: 3 } },
  { runner: "Vitest", files: 8, rounds: 5, bars: { classic: 1.5, native: 1.3 } },
];

warm(hello());
heading("A generated suite", "times faster than its runner");
for (const { runner, files, rounds, bars } of SUITES) {
  const { args, nativeArgs, env, printed, compiler } = RUNNERS[runner];
  const cwd = project(runner, files);
  const count = files * ASSERTIONS_IN_A_FILE;
  const own = (directory) => ({
    cwd,
    args: [bin, "test", "-t", directory],
    expect: `assertions:  ${count} passed\n`,
  });
  // Vitest keeps tsc's results from its last run, so each run follows an edit of the library.
  let edits = 0;
  const theirs = (command) => () => {
    appendFileSync(join(cwd, "index.d.ts"), `\nexport type Edit${edits++} = 1;`);
    return time({ cwd, env, args: command, expect: printed(files) });
  };
  const runs = {
    theirs: theirs(args),
    classic: warm(own(compiler.directory)),
    native: own(native),
  };
  const times = race(nativeArgs ? { ...runs, theirsNative: theirs(nativeArgs) } : runs, rounds);

  const rows = [
    ["classic", `both on ${compiler.name}`, times.theirs],
    nativeArgs
      ? ["native", "both on 7", times.theirsNative]
      : ["native", `dtsr on 7, ${runner} on ${compiler.name}`, times.theirs],
  ];
  for (const [kind, compilers, peer] of rows) {
    const work = `${count} assertions for ${runner}, ${compilers}`;
    const figures = `${ms(times[kind])}; ${runner}: ${ms(peer)}`;
    report(work, figures, peer / times[kind], { least: bars[kind] });
  }
}
