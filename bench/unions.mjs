// `toBe` on two large unions whose members are written in different orders.
import { bin, folder, heading, ms, native, race, report } from "./measure.mjs";
import { hello, warm } from "./programs.mjs";

const COMPILERS = { bundled: [], "TypeScript 7": ["-t", native] };

const objects = (id) => `{ id: ${id}; name: string }`;

/** Members that differ only far inside: in an object, in a tuple, or in a function's parameter. */
const mixed = (id) =>
  [
    `{ at: Date; a: { b: { c: { d: ${id} } } } }`,
    `[string, [1, { id?: ${id} }]]`,
    `((event: { id: ${id} }) => void)`,
  ][id % 3];

const ROWS = [
  { count: 2000, name: "objects", member: objects, rounds: 3 },
  { count: 20_000, name: "objects", member: objects, rounds: 1 },
  { count: 2000, name: "deep objects, tuples and functions", member: mixed, rounds: 1 },
];

/** The place of each member in the second union. 7,919 is a prime, so each place is taken once. */
const ORDERS = {
  same: (at) => at,
  opposite: (at, count) => count - 1 - at,
  shuffled: (at, count) => (at * 7919) % count,
};

function run(flags, { count, member }, order) {
  const union = (idAt) => Array.from({ length: count }, (_, at) => member(idAt(at, count)));
  const cwd = folder({
    "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, lib: ["es2022"] } }),
    "unions.tst.ts": `import { expect } from "dtsr/test";
      type First = ${union(ORDERS.same).join("\n| ")};
      type Second = ${union(order).join("\n| ")};
      expect<First>().type.toBe<Second>();`,
  });
  return { args: [bin, "test", ...flags], cwd, expect: "assertions:  1 passed\n" };
}

heading("toBe on two unions: in the same, the opposite and a shuffled order", "times as long");
for (const [compiler, flags] of Object.entries(COMPILERS)) {
  warm(hello(flags));
  for (const row of ROWS) {
    const runs = Object.entries(ORDERS).map(([name, order]) => [name, run(flags, row, order)]);
    const { same, opposite, shuffled } = race(Object.fromEntries(runs), row.rounds);
    const work = `${compiler}: ${row.count.toLocaleString("en")} ${row.name}`;
    const figures = [same, opposite, shuffled].map(ms).join(", ");
    report(work, figures, Math.max(opposite, shuffled) / same, { most: 2 });
  }
}
