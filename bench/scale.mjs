// How time grows with the project, the output and the arguments.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

const ROUNDS = 3;
const COMPILERS = { bundled: [], "TypeScript 7": ["-t", native] };

const config = {
  "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, target: "esnext" } }),
};

/** A module with one interface and ten functions, which imports another such module. */
function moduleText(index) {
  const parent = index >> 1;
  const functions = Array.from(
    { length: 10 },
    (_, at) => `export const name${at} = (item: Item${index}) => item.name + ${at};`,
  );
  return [
    `import type { Item${parent} } from "../part${parent % 40}/item${parent}";`,
    `export interface Item${index} { id: number; name: string; parent?: Item${parent} }`,
    ...functions,
  ].join("\n");
}

const project = Object.fromEntries(
  Array.from({ length: 2000 }, (_, at) => [`src/part${at % 40}/item${at}.ts`, moduleText(at)]),
);

const upTo = (count, textAt) => Array.from({ length: count }, (_, at) => textAt(at));

const failures = (at) => `
  expect<{ id: ${at}; name: string }>().type.toBe<{ id: ${at}; name: number }>();
  expect<User<${at}>>().type.toBe<User<"${at}">>();
  expect<{ id: ${at}; at: Date }>().type.toBeAssignableTo<{ id: string }>();
  expect<Promise<${at}[]>>().type.toBe<Promise<[${at}]>>();`;

const cwd = folder({
  "echo.ts": "type Main<Args extends string[]> = Args;",
  "keys.ts": `type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    type Row<Key> = Key extends string ? { [K in Key]: [K, "a value of some length"] } : never;
    type Small = Row<\`k\${D}\${D}\${D}\${1 | 2 | 3}\`>;
    type Large = Row<\`k\${D}\${D}\${D}\${D}\${1 | 2 | 3}\`>;
    type Dated<Key> = Key extends string ? { id: Key; at: Date } : never;
    type Dates = Dated<\`\${D}\${D}\${D}\${D}\${1 | 2 | 3}\`>;
    interface Item<Key> { id: Key; name: string }
    type Each<Key> = Key extends string ? Item<Key> : never;
    type Items = Each<\`\${D}\${D}\${D}\${D}\${1 | 2}\`>;`,
  "written.ts": `type Written = ${upTo(20_000, (at) => `{ id: ${at}; name: string }`).join("\n| ")}`,
  "failing.tst.ts": `import { expect } from "dtsr/test";
    interface User<Id> { id: Id; at: Date; tags: string[] }
    ${upTo(500, failures).join("\n")}`,
});

const objects = (flags, name, count, file = "keys.ts") => ({
  args: [bin, ...flags, "-e", name, file],
  cwd,
  expect: (stdout) => stdout.split(" | ").length === count,
});

const echo = (flags, size) => ({
  args: [bin, ...flags, "--stdin", "echo.ts"],
  cwd,
  input: "word ".repeat(size / 5),
  expect: (stdout) => stdout.length === size + 5,
});

/** Reports how many times as long the second run takes as the first. */
function compare(work, first, second, most) {
  const times = race({ first, second }, ROUNDS);
  report(work, `${ms(times.first)}, ${ms(times.second)}`, times.second / times.first, { most });
}

heading("Growth", "times as long");
for (const [compiler, flags] of Object.entries(COMPILERS)) {
  const alone = warm(hello(flags, config));
  const inProject = warm(hello(flags, { ...config, ...project }));
  compare(`${compiler}: alone, then in a 2,000-file project`, alone, inProject, 2);

  const [few, many] = [objects(flags, "Small", 3000), objects(flags, "Large", 30_000)];
  compare(`${compiler}: 3,000, then 30,000 objects printed`, few, many, 12);
  compare(`${compiler}: an argument of 1 MB, then 10 MB`, echo(flags, 1e6), echo(flags, 1e7), 12);
}

const failing = (flags) => ({
  args: [bin, "test", ...flags],
  cwd,
  mayFail: true,
  expect: "assertions:  2000 failed",
});

heading("Large results: bundled, then TypeScript 7", "times as long");
for (const [work, runWith, most] of [
  ["30,000 plain objects", (flags) => objects(flags, "Large", 30_000), 2],
  ["30,000 objects that hold a Date", (flags) => objects(flags, "Dates", 30_000), 1.5],
  [
    "-x on a union of 20,000 objects",
    (flags) => objects([...flags, "-x"], "Written", 20_000, "written.ts"),
    1.5,
  ],
  [
    "-x on 20,000 uses of a generic interface",
    (flags) => objects([...flags, "-x"], "Items", 20_000),
    1.5,
  ],
  ["2,000 failing assertions", failing, 1.5],
]) {
  compare(work, ...Object.values(COMPILERS).map(runWith), most);
}
