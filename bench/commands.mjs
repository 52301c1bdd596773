// Programs that read their input: the commands in examples/.
import { join } from "node:path";
import { bin, folder, heading, ms, native, race, report, root } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

const ECHO = `import type { Exit, Read } from "dtsr/program";
export type Main<Args extends [string], Files = {}> =
  Files extends Record<Args[0], infer Text extends string> ? Exit<{ stdout: Text }> : Read<Args>;`;

const WORDS = 8;
const upTo = (count, textAt) => Array.from({ length: count }, (_, at) => textAt(at));
const lines = (count) =>
  upTo(count, (line) => `${upTo(WORDS, (at) => `w${line * at}`).join(" ")}\n`).join("");
const records = (count) =>
  JSON.stringify(
    upTo(count, (id) => ({ id, name: `user ${id}` })),
    null,
    1,
  );

const cwd = folder({
  "echo.d.ts": ECHO,
  "small.txt": "Hello world!",
  "1000.txt": lines(1000),
  "10000.txt": lines(10_000),
  // A record takes four lines.
  "1000.json": records(250),
  "10000.json": records(2500),
});
const command = (name, args, expect) => ({
  args: [bin, "--no-project", "--unlimited", join(root, `examples/commands/${name}.d.ts`), ...args],
  cwd,
  expect,
});
const wc = (count) => command("wc", [`${count}.txt`], `${count} ${count * WORDS} `);
const get = (count) => command("json-get", ["200.name", `${count}.json`], '"user 200"');
const echo = (flags) => ({
  args: [bin, ...flags, "echo.d.ts", "small.txt"],
  cwd,
  expect: "Hello world!",
});

heading("Programs that read", "times as long");
for (const [work, first, second, rounds, most] of [
  ["bundled: Hello, then a program with a Read", warm(hello()), echo([]), 9, 1.25],
  ["TypeScript 7: the same", warm(hello(["-t", native])), echo(["-t", native]), 9, 1.25],
  ["wc: 1,000, then 10,000 lines", wc(1000), wc(10_000), 3, 10],
  ["json-get: 1,000, then 10,000 lines", get(1000), get(10_000), 3, 10],
]) {
  const times = race({ first, second }, rounds);
  report(work, `${ms(times.first)}, ${ms(times.second)}`, times.second / times.first, { most });
}
