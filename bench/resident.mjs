// Whole commands on a warm resident engine, beside tsc and the baseline.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { installedCopy } from "./application-copy.mjs";
import { bin, environment, heading, ms, native, race, report, time } from "./measure.mjs";
import { canMeasureMemory, memoryOf, mib } from "./memory.mjs";
import { baselineHello, hello, waitForCache } from "./programs.mjs";

const ROUNDS = 9;
const WARM_UPS = 10;
const QUESTIONS = 1000;

const cwd = installedCopy();
const tsc = (directory) => ({ args: [join(directory, "bin/tsc"), "-p", "."], cwd, expect: "" });
const stop = () => execFileSync(process.execPath, [bin, "--stop"], { env: environment });

/** No two questions are the same, so that nothing could be gained by keeping an answer. */
let count = 0;

function ask(flags, file, type, answer) {
  const args = [bin, "--resident", ...flags, "-e", `[${++count}, ${type}]`, file];
  return time({ args, cwd, expect: `[${count}, ${answer}]` });
}

const schema = (flags) => () => ask(flags, "src/order.ts", 'Order["lines"][0]["sku"]', "string");
const prop = (flags) => () =>
  ask(flags, "src/OrderForm.tsx", 'OrderFormProps["noValidate"]', "boolean | undefined");

const dom = readFileSync(join(cwd, "node_modules/typescript/lib/lib.dom.d.ts"), "utf8");
const elements = dom.match(/(?<=^interface )HTML\w+Element\b/gm);

/** A name that no earlier question had makes dtsr choose the files to load anew. */
const propWithNewName = (flags) => () => {
  const type = `[OrderFormProps["noValidate"], ${elements.pop()}][0]`;
  return ask(flags, "src/OrderForm.tsx", type, "boolean | undefined");
};

const testAfterEdit = (flags) => () => {
  writeFileSync(
    join(cwd, "src/edited.tst.ts"),
    `import { expect } from "dtsr/test";
    import type { Order } from "./order";
    expect<[${++count}, Order["lines"][0]["sku"]]>().type.toBe<[${count}, string]>();`,
  );
  const args = [bin, "test", "--resident", ...flags, "src/edited.tst.ts"];
  return time({ args, cwd, expect: "assertions:  1 passed" });
};

const on7 = ["-t", native];
const greeting = hello(["--resident"]);
const rows = [
  ["Hello", () => time(greeting), "the baseline", 10],
  ["a schema's type (valibot)", schema([]), "tsc -p", 15],
  ["a component's prop (React)", prop([]), "tsc -p", 15],
  ["that prop, in a question with a new name", propWithNewName([]), "tsc -p", 15],
  ["one test file after an edit", testAfterEdit([]), "tsc -p", 10],
  ["TypeScript 7: the schema's type", schema(on7), "tsc 7", 3],
  ["TypeScript 7: the component's prop", prop(on7), "tsc 7", 3],
  ["TypeScript 7: that prop, with a new name", propWithNewName(on7), "tsc 7", 3],
  ["TypeScript 7: one test file after an edit", testAfterEdit(on7), "tsc 7"],
];

try {
  testAfterEdit([])();
  for (const [, run] of rows) {
    run();
    waitForCache();
    for (let round = 0; round < WARM_UPS; round++) run();
  }
  const times = race(
    {
      "the baseline": baselineHello,
      "tsc -p": tsc(join(cwd, "node_modules/typescript")),
      "tsc 7": tsc(native),
      node: { args: ["-e", "0"], expect: "" },
      ...Object.fromEntries(rows),
    },
    ROUNDS,
  );
  heading(`With --resident (an empty start of Node: ${ms(times.node)})`, "times faster");
  for (const [name, , peer, least] of rows) {
    const figures = `${ms(times[name])}; ${peer}: ${ms(times[peer])}`;
    report(name, figures, times[peer] / times[name], { least });
  }

  if (canMeasureMemory) {
    heading("Peak memory in the first and the last 500 of 1,000 questions", "growth");
    reportMemory("the application's schema", []);
    reportMemory("the same on TypeScript 7", on7);
  }
} finally {
  stop();
}

/** The memory of the keeper, its engine and the compiler's process, between questions. */
function reportMemory(name, flags) {
  stop();
  const verbose = [bin, "--resident", "--verbose", ...flags, "-e", "0", "src/order.ts"];
  const { stderr } = spawnSync(process.execPath, verbose, { cwd, env: environment });
  const [, keeper] = /resident, in process (\d+)/.exec(stderr);

  const held = Array.from({ length: QUESTIONS }, () => schema(flags)() && memoryOf(keeper));
  const [early, late] = [held.slice(0, QUESTIONS / 2), held.slice(QUESTIONS / 2)].map((half) =>
    Math.max(...half),
  );
  report(name, `${mib(early)}, ${mib(late)}`, late / early, { most: 1.1 });
}
