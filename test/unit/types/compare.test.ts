import { describe, expect, test } from "vitest";
import { describeDifference, findDifference, findMisfit } from "../../../src/types/compare.ts";
import { exceptions } from "../../support/compare.ts";
import { bothSides } from "../../support/compilers.ts";
import { using } from "../../support/evaluate.ts";
import { openTypes } from "../../support/open-types.ts";
import * as cases from "./compare-cases.ts";

describe.each(bothSides)("comparing on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test.each(["same", "different", "unresolved"])("the pairs listed as %s are", (verdict) => {
    expect(exceptions(context.compiler, verdict, cases.DECLARATIONS, cases.PAIRS[verdict])).toEqual(
      [],
    );
  });

  // On the native compiler this takes 50,000 round trips, and shows nothing more.
  if (installation.version < "7") {
    test("a wide generic type is compared to its last member", () => {
      const members = (last: number) =>
        Array.from({ length: 600 }, (_, at) => {
          const leaf = at === 599 ? last : 0;
          return `m${at}<T>(): Box<{ a: Box<{ b: Box<${leaf} | T> }> }>;`;
        });
      const row = [1, 2].map((last) => `{ ${members(last).join(" ")} }`);
      const { checker, types } = openTypes(context.compiler, "type Box<T> = { value: T };", [row]);
      expect(findDifference(checker, ...types[0]).path[0]).toBe(".m599");
    });
  }

  test("the path leads to what is not assignable, or could not be computed", () => {
    const rows = cases.PATHS.map(([source, target]) => [source, target]);
    const { program, checker, types } = openTypes(context.compiler, cases.DECLARATIONS, rows);
    const described = types.map(([a, b]) =>
      describeDifference(program, findMisfit(checker, a, b) ?? findDifference(checker, a, b)),
    );
    expect(described).toEqual(cases.PATHS.map(([, , text]) => text));
  });
});
