// A program whose evaluation is all.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { baseline, HEAVY, hello, warm } from "./programs.mjs";

warm(hello());
const common = { cwd: folder({ "heavy.ts": HEAVY }), expect: '"found"' };
const times = race(
  {
    baseline: { ...common, args: baseline("heavy.ts") },
    bundled: { ...common, args: [bin, "heavy.ts"] },
    native: { ...common, args: [bin, "-t", native, "heavy.ts"] },
  },
  3,
);
heading(`A heavy program (baseline: ${ms(times.baseline)})`, "times faster");
report("bundled compiler", ms(times.bundled), times.baseline / times.bundled, { least: 1.2 });
report("TypeScript 7", ms(times.native), times.baseline / times.native, { least: 4 });
