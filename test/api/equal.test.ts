// Holds `Equal`, which `is` rests on, to the compiler. SEED=2 tries other types.
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { openTypes } from "../support/open-types.ts";
import {
  DECLARATIONS,
  everySwap,
  IDENTICAL,
  keyedPairs,
  sampleTypes,
} from "../support/type-pairs.ts";

const HEAD = `import type { Equal } from "../../src/api/assert.ts"; ${IDENTICAL} ${DECLARATIONS}`;
const samples = sampleTypes(Number(process.env.SEED ?? 1), 6);

describe.each(bothSides)("Equal on TypeScript $version", (installation) => {
  const { context } = using(installation);

  function judge(pairs: string[][]) {
    const rows = pairs.map(([a, b]) => [
      ...[a, b, `Identical<${a}, ${b}>`],
      ...[`Equal<${a}, ${b}>`, `Equal<${b}, ${a}>`].map(
        (it) => `[${it}] extends [true] ? true : 0`,
      ),
    ]);
    const { checker, types } = openTypes(context.compiler, HEAD, rows);

    return types.map(([a, b, ...verdicts], at) => {
      const [identical, passes, reversed] = verdicts.map(
        (it) => checker.typeToString(it) === "true",
      );
      const assignable = checker.isAssignable(a, b) && checker.isAssignable(b, a);
      return { pair: pairs[at].join("  ~  "), identical, assignable, passes, reversed };
    });
  }

  test("a type is itself", () => {
    const results = judge(samples.map(({ text }) => [text, text]));
    expect(results.filter(({ passes }) => !passes)).toEqual([]);
  });

  test("the spelling of a key does not count, in either direction", () => {
    const cases = keyedPairs(Number(process.env.SEED ?? 1), 80);
    const wrong = judge(cases.map(({ pair }) => pair)).filter(
      ({ passes, reversed }, at) => passes !== cases[at].same || reversed !== cases[at].same,
    );
    expect(wrong).toEqual([]);
  });

  test("a verdict holds both ways, and the compiler never tells a passing pair apart", () => {
    const mutated = samples.flatMap(({ text, mutations }) => mutations.map((each) => [text, each]));
    const results = judge([...everySwap(), ...mutated]);

    expect(results.filter(({ passes, reversed }) => passes !== reversed)).toEqual([]);
    expect(results.filter((it) => it.passes && !(it.assignable && it.identical))).toEqual([]);
  });
});
