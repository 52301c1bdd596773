import { describe, expect, test } from "vitest";
import { areAlike } from "../../../src/types/tree/compare.ts";
import { parse } from "../../../src/types/tree/parse.ts";
import { bothSides } from "../../support/compilers.ts";
import { using } from "../../support/evaluate.ts";
import { APP, CORRECTED, MISPRINTED, OWN, PRINTED, SOURCE } from "../../support/print-cases.ts";
import { printAll } from "../../support/round-trip.ts";

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  function expectPrinted(source, cases, format = {}) {
    const types = cases.map(({ type }) => type);
    const texts = printAll(context.compiler, source, types, format);
    expect(texts).toEqual(cases.map(({ printed }) => printed));
  }

  test("names are written as the scope needs, and the rest is marked", () => {
    expectPrinted(SOURCE, PRINTED);
  });

  test("what the compiler misprints is corrected", () => {
    expectPrinted(MISPRINTED, CORRECTED, { expand: true });
  });

  test("the compiler's text is taken only where it is right", () => {
    const named = /^(\[Record|\[Partial|\[Pick|\[\{ \[half|Read|Picks)/;
    const sound = "({ a: { b } }: { a: { b?: 1 | undefined; }; }, [, c]: [1, 2]) => void";
    expectPrinted(MISPRINTED, [
      ...CORRECTED.filter(({ type }) => !named.test(type)),
      { type: 'Record<"200", 1>', printed: '{ "200": 1; }' },
      { type: "typeof sound", printed: sound },
    ]);
  });

  test("--expand-own opens the project's types, and keeps a package's", () => {
    expectPrinted(APP, OWN, { expand: true, expandOwn: true });
  });

  test("--expand keeps a name whose contents cannot be written", () => {
    expectPrinted(SOURCE, [{ type: "[Id]", printed: "[Id]" }], { expand: true });
  });

  test("a missing element is not printed as undefined", () => {
    const source = { main: "", options: { exactOptionalPropertyTypes: true } };
    const type = "[a?: number, b?: 1 | undefined]";
    expectPrinted(source, [{ type, printed: type }], { expand: true });
  });

  test("an import has the extension that the project needs", () => {
    const source = {
      main: 'import type { Outer } from "./a.mjs";',
      files: {
        "a.mts": 'import type { Inner } from "./b.mjs"; export type Outer = [Inner];',
        "b.mts": "export interface Inner { a: 1 }",
      },
      options: { module: "nodenext", moduleResolution: "nodenext" },
    };
    expectPrinted(source, [{ type: "Outer", printed: '[import("./b.mjs").Inner]' }]);
  });
});

test.each([
  ["({ a: { c } }: A, ...b_1: B[]) => 1", "({}: A, ...b: B[]) => 1", true],
  ["({ a }: A) => 1", "(pattern: A) => 1", false],
  ["({ a = 1 }: A) => 1", "({ a }: A) => 1", false],
  ["{ 'a b': 1; \"\\u00E9 \": 2; }", '{ "a b": 1, "é ": 2 }', true],
  ["Iterable<1>", "Iterable<1, any, any>", true],
  ["[Iterable<1>, any]", "[Iterable<1, any, any>, 2]", false],
  ["Map<1>", "Map<1, any>", false],
  ["(this: A) => 1", "(a: A) => 1", false],
  ["(a?: A) => 1", "(a: A) => 1", false],
  ["{ a: 1; }", "{ b: 1; }", false],
  ["(a: typeof a) => 1", "(a_1: typeof a) => 1", false],
  ["{ [-1]: 1; }", '{ "-1": 1; }', false],
  ["(() => infer R extends 1)[]", "(() => (infer R extends 1))[]", true],
  [
    "T extends () => infer R extends 1 ? 1 : 2",
    "T extends () => (infer R extends 1) ? 1 : 2",
    false,
  ],
  ["[A]", "[N.A]", false],
])("whether %s and %s differ in spelling alone: %s", (a, b, expected) => {
  expect(areAlike(parse(a), parse(b), { compilerHabits: true })).toBe(expected);
});
