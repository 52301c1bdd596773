// dtsr explain, by the number of steps.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { baselineHello, COUNT, hello, warm } from "./programs.mjs";

const cwd = folder({
  "steps.ts": `${COUNT}
    type Length<S> = S extends \`\${string}\${infer Rest}\` ? Length<Rest> : "end";
    type Rows<Row extends string> = Row extends unknown ? Length<\`${"x".repeat(98)}\${Row}\`> : never;`,
});
const explain = (flags, expression, steps) => ({
  args: [bin, "explain", ...flags, "--max-steps", String(steps), "-e", expression, "steps.ts"],
  cwd,
  expect: (stdout) => stdout.match(/ {2}(steps\.ts:\d+|\(as above\))$/gm).length === steps,
});
const rows = `Rows<${Array.from("abcdefghijklmnopqrstu", (letter) => `"${letter}"`).join(" | ")}>`;

warm(hello());
heading("Explain", "times as long");
for (const [compiler, flags] of [
  ["bundled", []],
  ["TypeScript 7", ["-t", native]],
]) {
  const runs = {
    baseline: baselineHello,
    count: explain(flags, "Count<199>", 200),
    few: explain(flags, rows, 200),
    many: explain(flags, rows, 2000),
  };
  const { baseline, count, few, many } = race(runs, 5);
  report(
    `${compiler}: the baseline's Hello, then 200 steps`,
    `${ms(baseline)}, ${ms(count)}`,
    count / baseline,
    {
      most: 2,
    },
  );
  report(`${compiler}: 200, then 2,000 steps`, `${ms(few)}, ${ms(many)}`, many / few, { most: 12 });
}
