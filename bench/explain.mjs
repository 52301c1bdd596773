// dtsr explain: what the default view costs beside a plain run, and how --max-steps scales.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { bin, folder, heading, ms, native, race, report, tools } from "./measure.mjs";
import { baselineHello, COUNT, hello, warm } from "./programs.mjs";

const COMPILERS = [
  ["bundled", []],
  ["TypeScript 7", ["-t", native]],
];

const compilerOptions = { strict: true, module: "preserve", target: "es2022", types: [] };

const libraries = folder({
  "tsconfig.json": JSON.stringify({ compilerOptions }),
  "fest.ts": 'import type { CamelCase, Paths, Sum } from "type-fest";',
  "hot.ts": 'import type { Numbers, Pipe, Tuples } from "hotscript";',
  "schema.ts": `import { z } from "zod";
    const user = z.object({ name: z.string(), age: z.number().optional() });`,
  "loop.ts": "type Eat<S> = S extends `x${infer Rest}` ? Eat<Rest> : never;",
});
symlinkSync(tools, join(libraries, "node_modules"), "junction");

/** What is measured, the file, the query, and a part of its result. */
const QUERIES = [
  ["type-fest's CamelCase", "fest.ts", 'CamelCase<"foo-bar">', '"fooBar"'],
  ["type-fest's Paths", "fest.ts", "Paths<{ a: { b: 1[] } }>", '"a.b"'],
  ["type-fest's Sum", "fest.ts", "Sum<19, 23>", "42"],
  ["a HOTScript pipe", "hot.ts", "Pipe<[1, 2], [Tuples.Map<Numbers.Add<1>>, Tuples.Sum]>", "5"],
  ["a zod schema", "schema.ts", "z.infer<typeof user>", "name: string"],
  ["a loop of 400 calls", "loop.ts", `Eat<"${"x".repeat(400)}">`, "never"],
];

function measureDefaultView(compiler, flags) {
  for (const [name, file, query, expect] of QUERIES) {
    const run = (...command) => ({
      args: [bin, ...command, ...flags, "-e", query, file],
      cwd: libraries,
      expect,
    });
    const { plain, explained } = race({ plain: run(), explained: run("explain") }, 3);
    const figures = `${ms(plain)}, ${ms(explained)}`;
    report(`${compiler}: ${name}, run and explained`, figures, explained / plain, { most: 2 });
  }
}

const counting = folder({
  "steps.ts": `${COUNT}
    type Length<S> = S extends \`\${string}\${infer Rest}\` ? Length<Rest> : "end";
    type Rows<Row extends string> = Row extends unknown
      ? Length<\`${"x".repeat(98)}\${Row}\`>
      : never;`,
});
const ROWS = `Rows<${Array.from("abcdefghijklmnopqrstu", (letter) => `"${letter}"`).join(" | ")}>`;

function measureSteps(compiler, flags) {
  const explain = (query, steps) => ({
    args: [bin, "explain", ...flags, "--max-steps", String(steps), "-e", query, "steps.ts"],
    cwd: counting,
    expect: (stdout) => stdout.match(/ {2}(steps\.ts:\d+|\(as above\))$/gm).length === steps,
  });
  const runs = {
    baseline: baselineHello,
    count: explain("Count<199>", 200),
    few: explain(ROWS, 200),
    many: explain(ROWS, 2000),
  };

  const { baseline, count, few, many } = race(runs, 3);
  const first = `${compiler}: the baseline's Hello, then 200 steps`;
  report(first, `${ms(baseline)}, ${ms(count)}`, count / baseline, { most: 2 });
  const second = `${compiler}: 200, then 2,000 steps`;
  report(second, `${ms(few)}, ${ms(many)}`, many / few, { most: 12 });
}

heading("Explain", "times as long");
for (const [compiler, flags] of COMPILERS) {
  warm(hello(flags));
  measureDefaultView(compiler, flags);
  measureSteps(compiler, flags);
}
