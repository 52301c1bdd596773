import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bothSides, compilers } from "../support/compilers.ts";
import { report, suite, tsconfig } from "../testing/support.ts";
import { DECLARATIONS, models, mutations, spell } from "./compare-models.ts";

const samples = fc.sample(fc.tuple(models(3), fc.func(fc.boolean())), { seed: 4, numRuns: 30 });
const same = samples.map(([model, respell]) => [spell(model), spell(model, respell)]);
const different = samples.flatMap(([model, respell]) =>
  mutations(model).map((each) => [spell(model), spell(each, respell)]),
);
const bothWays = (pairs: string[][]) => pairs.flatMap((pair) => [pair, pair.toReversed()]);

/** The lines that fail, of a file that has one assertion a line. */
async function failing(directory: string, head: string, lines: string[]) {
  const files = {
    "tsconfig.json": tsconfig(),
    "a.test-d.ts": `${head.trim()}${DECLARATIONS}\n${lines.join("\n")}`,
  };
  const { failures, summary } = await report(["-t", directory], { files });
  expect(summary.assertions.passed + summary.assertions.failed).toBe(lines.length);
  return [...new Set(failures.map(({ line }) => lines[line - 2]))];
}

describe.each(bothSides)("toBe on TypeScript $version", ({ directory }) => {
  const check = (matcher: string, pairs: string[][]) =>
    failing(
      directory,
      suite(""),
      pairs.map(([a, b]) => `expect<${a}>().type.${matcher}<${b}>();`),
    );

  test("is reflexive, and symmetric across spellings", async () => {
    expect(await check("toBe", [...same.map(([a]) => [a, a]), ...bothWays(same)])).toEqual([]);
  });

  test("notices every single mutation, from both sides", async () => {
    expect(await check("not.toBe", bothWays(different))).toEqual([]);
  });
});

test("toBe looks through all of a wide generic type", async () => {
  const members = (last: number) =>
    Array.from(
      { length: 600 },
      (_, at) => `m${at}<T>(): Box<{ a: Box<{ b: Box<${at === 599 ? last : 0} | T> }> }>;`,
    );
  const [a, b] = [1, 2].map((last) => `{ ${members(last).join(" ")} }`);
  const head = suite("type Box<T> = { value: T };").replaceAll("\n", " ");
  expect(
    await failing(compilers["6.0"].directory, head, [`expect<${a}>().type.not.toBe<${b}>();`]),
  ).toEqual([]);
});

test("tsd's identity, which the native compiler does not offer, is the classic compiler's", async () => {
  const lines = [...same, ...different].map(([a, b]) => `expectNotType<${a}>(null! as ${b});`);
  const on = (version: "6.0" | "7.1") =>
    failing(compilers[version].directory, 'import { expectNotType } from "tsd";', lines);
  const identical = await on("6.0");
  expect(identical.length).toBeGreaterThan(5);
  expect(await on("7.1")).toEqual(identical);
});
