// The members of a large union are sorted into groups before they are compared.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { groupAlike } from "../../src/types/compare/alike.ts";
import { describeDifference, findDifference } from "../../src/types/compare.ts";
import { unionMembers } from "../../src/types/unions.ts";
import { exceptions } from "../support/compare.ts";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { openTypes } from "../support/open-types.ts";

const HEAD = `interface Box<T> { value: T } interface Unused<T> { name: 1 }`;

/** Two spellings of the member with the number `#`. */
const FORMS = [
  ["{ id: #; at: Date }", "{ at: Date; id: # }"],
  ["{ a: { b: { c: { d: { e: # } } } } }", "{ a: { b: { c: { d: { e: # } } } } }"],
  ["[0, [1, { id?: # }]]", "[0, [1, { id?: # }]]"],
  ["(a: { id: # }) => void", "(...all: [{ id: # }]) => void"],
  ["<T extends #>(a: T) => T", "<U extends #>(b: U) => U"],
  ["Promise<{ a: # } | { b: 1 }>", "Promise<{ b: 1 } | { a: # }>"],
  ["Box<{ id: # }>", "{ value: { id: # } }"],
  ["{ a: 1 } & { b: # }", "{ a: 1; b: # }"],
];

/** These are the same, although they look different. */
const MISLEADING = [
  ["{ id: #; tag: Unused<#> }", "{ tag: Unused<-1>; id: # }"],
  ["{ id: number } & { id: # }", "{ id: # }"],
];

const NUMBERS = Array.from({ length: 20 }, (_, at) => at);
const union = (form: string, numbers: number[]) =>
  numbers.map((each) => `(${form.replaceAll("#", String(each))})`).join(" | ");

describe.each(bothSides)("large unions on TypeScript $version", (installation) => {
  const { context } = using(installation);
  const orders = fc.sample(fc.shuffledSubarray(NUMBERS, { minLength: NUMBERS.length }), {
    seed: Number(process.env.SEED ?? 1),
    numRuns: FORMS.length + MISLEADING.length,
  });
  const pairsOf = (forms: string[][], change = (order: number[]) => order) =>
    forms.map(([a, b], at) => [union(a, NUMBERS), union(b, change(orders[at]))]);

  test("each member is left with at most two others to try", () => {
    const { checker, types } = openTypes(context.compiler, HEAD, pairsOf(FORMS));
    for (const [at, row] of types.entries()) {
      const groups = groupAlike(checker, ...row.map((type) => unionMembers(checker, type)));
      expect(
        groups.flatMap(({ actual }) => actual),
        FORMS[at][0],
      ).toHaveLength(NUMBERS.length);
      expect(groups.filter(({ expected }) => expected.length > 2)).toEqual([]);
    }
  });

  test("neither the order nor the groups change a verdict", () => {
    const forms = [...FORMS, ...MISLEADING];
    const repeated = pairsOf(forms, (order) => [...order, order[3]]);
    expect(exceptions(context.compiler, "same", HEAD, repeated)).toEqual([]);
    const changed = pairsOf(forms, (order) => order.with(9, 99));
    expect(exceptions(context.compiler, "different", HEAD, changed)).toEqual([]);
  });

  test("the search for members without a match ends early", () => {
    const many = Array.from({ length: 300 }, (_, at) => at);
    const row = [union("#", many), union("'#'", many)];
    const { program, checker, types } = openTypes(context.compiler, "", [row]);
    expect(describeDifference(program, findDifference(checker, ...types[0]))).toMatch(
      /^it has the extra members .* \(and maybe more\) and lacks the members /,
    );
  });
});
