// Holds the comparison to the compiler, on random types. SEED=2 tries other ones.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exceptions, judge } from "../support/compare.ts";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { DECLARATIONS, everySwap, sampleTypes } from "../support/type-pairs.ts";
import * as models from "./compare-models.ts";

describe.each(bothSides)("comparing on TypeScript $version", (installation) => {
  const { context } = using(installation);
  const samples = sampleTypes(Number(process.env.SEED ?? 1), 15);

  test("a type is itself", () => {
    const pairs = samples.map(({ text }) => [text, text]);
    expect(exceptions(context.compiler, "same", DECLARATIONS, pairs)).toEqual([]);
  });

  test("a verdict holds both ways, and the compiler never tells a passing pair apart", () => {
    const mutated = samples.flatMap(({ text, mutations }) => mutations.map((each) => [text, each]));
    const results = judge(context.compiler, DECLARATIONS, [...everySwap(), ...mutated]);
    const passed = results.filter(({ verdict }) => verdict === "same");

    expect(results.filter(({ verdict, reversed }) => verdict !== reversed)).toEqual([]);
    expect(results.filter(({ verdict }) => verdict === "unresolved")).toEqual([]);
    expect(passed.length).toBeGreaterThan(0);
    expect(passed.filter(({ assignable, identical }) => !assignable || !identical)).toEqual([]);
  });

  const spelled = fc.sample(fc.tuple(models.models(3), fc.func(fc.boolean())), {
    seed: 4,
    numRuns: 30,
  });

  test("another spelling is the same type", () => {
    const pairs = spelled.map(([model, other]) => [
      models.spell(model),
      models.spell(model, other),
    ]);
    expect(exceptions(context.compiler, "same", models.DECLARATIONS, pairs)).toEqual([]);
  });

  test("another spelling hides no mutation", () => {
    const pairs = spelled.flatMap(([model, other]) =>
      models.mutations(model).map((each) => [models.spell(model), models.spell(each, other)]),
    );
    expect(exceptions(context.compiler, "different", models.DECLARATIONS, pairs)).toEqual([]);
  });
});
