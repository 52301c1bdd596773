// The oracle of coverage: a branch that no test took can be replaced, and no verdict changes.
// SEED=2 tries other libraries.
import { readFileSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { folder } from "../support/run.ts";
import { report, suite, tsconfig } from "./support.ts";

const ALIASES = 60;
const ARGUMENTS = [
  '"a"',
  "1",
  "string",
  '"a" | 1',
  "[1]",
  '["a", 1]',
  "{ a: 1 }",
  "boolean",
  "any",
];
const argument = fc.constantFrom(...ARGUMENTS);
const pattern = fc.constantFrom(
  "string",
  "number",
  "unknown",
  "unknown[]",
  "{ a: unknown }",
  '"a"',
);

/** The body of the alias with this number, which may call those before it. */
function body(index: number) {
  const callee = fc
    .nat({ max: Math.max(0, index - 1) })
    .map((at) => (index > 0 ? `A${at}` : "Box"));
  const operand = fc.oneof(fc.constantFrom("T", "U"), argument);
  const join = (text: (...parts: string[]) => string, ...parts) =>
    fc.tuple(...parts).map((each) => text(...(each as string[])));
  return fc.letrec((tie) => ({
    type: fc.oneof(
      { maxDepth: 3, depthIdentifier: "type" },
      fc.nat(999).map(String),
      join((name, a, b) => `${name}<${a}, ${b}>`, callee, operand, operand),
      { weight: 3, arbitrary: tie("conditional") },
      join((a, b) => `Box<${a}, ${b}>`, tie("type"), operand),
      join((a, b) => `[...Listed<${a}>, ${b}]`, tie("type"), tie("type")),
      join((a) => `{ [K in "x" | "y"]: ${a} }["x"]`, tie("type")),
      join((a) => `{ f(): ${a} }`, tie("type")),
    ),
    conditional: join(
      (head, yes, no) => `(${head} ? ${yes} : ${no})`,
      fc.oneof(
        join((a, b) => `${a} extends ${b}`, fc.constantFrom("T", "U", "T[]", "{ a: T }"), pattern),
        join((a, b) => `[${a}] extends [${b}]`, operand, pattern),
        join((name, a, b) => `${name}<T, ${a}> extends ${b}`, callee, operand, pattern),
        join((a) => `Box<T, U> extends Box<${a}, unknown>`, pattern),
        fc.constant("T extends [infer U, ...unknown[]]"),
      ),
      tie("type"),
      tie("type"),
    ),
  })).conditional;
}

const PRELUDE = `interface Box<T, U> { value: T; kind: U extends string ? "text" : "other" }
type Listed<T> = T extends number ? [T] : T extends string ? [T, T] : [];\n`;

const assertion = fc
  .tuple(
    fc.nat({ max: ALIASES - 1 }),
    argument,
    argument,
    fc.constantFrom("", "", "", "skip", "generic"),
  )
  .map(([index, a, b, kind]) =>
    kind === "generic"
      ? `{ function f<T extends ${a}>(x: A${index}<T, ${b}>): {} | null | undefined { return [x][0] as never; } }`
      : `expect${kind && ".skip"}<[A${index}<${a}, ${b}>]>().type.toPrintAs();`,
  );

/** The library with another type for each branch whose count is 0, and how many those are. */
function mutate(library: string, counts: number[]) {
  const branches: ts.Node[] = [];
  const visit = (node: ts.Node) => {
    if (ts.isConditionalTypeNode(node)) branches.push(node.trueType, node.falseType);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile("lib.ts", library, ts.ScriptTarget.Latest));
  expect(branches).toHaveLength(counts.length);

  const missed = branches.filter((_, at) => counts[at] === 0).sort((a, b) => a.pos - b.pos);
  let [text, done] = ["", 0];
  for (const { pos, end } of missed) {
    if (pos < done) continue;
    text += `${library.slice(done, pos)} ["mutant"]`;
    done = end;
  }
  return { mutant: text + library.slice(done), missed: missed.length };
}

test.each([compilers["5.0"], compilers["6.0"]])("on $version", async ({ directory }) => {
  const seed = Number(process.env.SEED ?? 23);
  const [bodies] = fc.sample(fc.tuple(...Array.from({ length: ALIASES }, (_, at) => body(at))), {
    seed,
    numRuns: 1,
  });
  const library = PRELUDE + bodies.map((each, at) => `type A${at}<T, U> = ${each};\n`).join("");
  const cwd = folder({
    "tsconfig.json": tsconfig({ target: "es2020" }),
    "lib.ts": library,
    "a.tst.ts": suite(fc.sample(assertion, { seed, numRuns: 120 }).join("\n")),
  });
  const run = (...args: string[]) => report(["-t", directory, ...args], { cwd });
  const plain = await run("--update");
  expect(plain.failures).toEqual([]);
  expect(plain.summary.assertions.passed).toBeGreaterThan(50);
  expect((await run("--coverage")).summary).toEqual(plain.summary);

  const lcov = readFileSync(`${cwd}/coverage/lcov.info`, "utf8");
  const counts = Array.from(lcov.matchAll(/BRDA:\d+,\d+,\d,(\d+)/g), ([, count]) => Number(count));
  const { mutant, missed } = mutate(library, counts);
  expect(missed).toBeGreaterThan(counts.length / 5);
  writeFileSync(`${cwd}/lib.ts`, mutant);
  expect((await run()).failures).toEqual([]);

  // The same assertions do notice a change to what they took.
  writeFileSync(
    `${cwd}/lib.ts`,
    mutate(
      library,
      counts.map(() => 0),
    ).mutant,
  );
  expect((await run()).summary.assertions.failed).toBeGreaterThan(50);
});
