// How time grows with the project, the output and the arguments.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

const config = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, target: "esnext" } }),
};
const source = (
  index,
) => `import type { Item${index >> 1} } from "../part${(index >> 1) % 40}/item${index >> 1}";
export interface Item${index} { id: number; name: string; parent?: Item${index >> 1} }
${Array.from({ length: 10 }, (_, each) => `export const name${each} = (item: Item${index}) => item.name + ${each};`).join("\n")}`;
const project = Array.from({ length: 2000 }, (_, index) => [
  `src/part${index % 40}/item${index}.ts`,
  source(index),
]);

const cwd = folder({
  "echo.ts": "type Main<Args extends string[]> = Args;",
  "keys.ts": `type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    type Row<Key> = Key extends string ? { [K in Key]: [K, "a value of some length"] } : never;
    type Small = Row<\`\${D}\${D}\${D}\${1 | 2 | 3}\`>;
    type Large = Row<\`\${D}\${D}\${D}\${D}\${1 | 2 | 3}\`>;`,
});

heading("Growth", "times as long");
for (const [compiler, flags] of [
  ["bundled", []],
  ["TypeScript 7", ["-t", native]],
]) {
  const rows = (name, count) => ({
    args: [bin, ...flags, "-e", name, "keys.ts"],
    cwd,
    expect: (stdout) => stdout.split(" | ").length === count,
  });
  const echo = (size) => ({
    args: [bin, ...flags, "--stdin", "echo.ts"],
    cwd,
    input: "word ".repeat(size / 5),
    expect: (stdout) => stdout.length === size + 5,
  });
  const pairs = {
    "alone, then in a 2,000-file project": [
      warm(hello(flags, config)),
      hello(flags, { ...config, ...Object.fromEntries(project) }),
      2,
    ],
    "3,000, then 30,000 objects printed": [rows("Small", 3000), rows("Large", 30_000), 12],
    "an argument of 1 MB, then 10 MB": [echo(1e6), echo(1e7), 12],
  };
  for (const [name, [small, large, most]] of Object.entries(pairs)) {
    const times = race({ small, large }, 5);
    report(
      `${compiler}: ${name}`,
      `${ms(times.small)}, ${ms(times.large)}`,
      times.large / times.small,
      { most },
    );
  }
}
