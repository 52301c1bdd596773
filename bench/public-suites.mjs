// The tsd suites of fastify and type-fest, beside tsd. DTSR_BENCH_SUITES names a folder with a
// checkout of each, with its dependencies installed.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { bin, heading, ms, native, race, report } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

/** The least that dtsr must be faster by, for each compiler that is measured. */
const BARS = {
  fastify: { classic: 4, native: 12 },
  "type-fest": { native: 3 },
};

const COMPILERS = {
  classic: { title: "the project's compiler", flags: [] },
  native: { title: "TypeScript 7", flags: ["-t", native] },
};

warm(hello());
heading("A public suite", "times faster than tsd");
for (const [name, bars] of Object.entries(BARS)) {
  const cwd = join(process.env.DTSR_BENCH_SUITES ?? "", name);
  const tsd = join(cwd, "node_modules/tsd/dist/cli.js");
  if (!existsSync(tsd)) throw new Error(`${tsd} is missing. Set DTSR_BENCH_SUITES.`);

  const runs = { tsd: { cwd, args: ["--max-old-space-size=6144", tsd], expect: "" } };
  for (const compiler of Object.keys(bars)) {
    const args = [bin, "test", ...COMPILERS[compiler].flags];
    runs[compiler] = { cwd, args, expect: "passed" };
  }
  const times = race(runs, name === "type-fest" ? 1 : 3);

  for (const [compiler, least] of Object.entries(bars)) {
    const figures = `${ms(times[compiler])}; tsd: ${ms(times.tsd)}`;
    report(`${name}, ${COMPILERS[compiler].title}`, figures, times.tsd / times[compiler], {
      least,
    });
  }
}
