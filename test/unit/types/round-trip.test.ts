import { describe, expect, test } from "vitest";
import { bothSides } from "../../support/compilers.ts";
import { using } from "../../support/evaluate.ts";
import { printAll, roundTrip } from "../../support/round-trip.ts";
import { OTHERS, PRINTED, SOURCE } from "./print-cases.ts";

const FORMATS = [
  {},
  { expand: true },
  { expand: true, depth: 2 },
  { expand: true, expandOwn: true },
];

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("names are written as the scope needs, and the rest is marked", () => {
    const types = PRINTED.map(({ type }) => type);
    expect(printAll(context.compiler, SOURCE, types)).toEqual(
      PRINTED.map(({ printed }) => printed),
    );
  });

  test.each([false, true])("text reads back with exactOptionalPropertyTypes %s", (exact) => {
    const source = { ...SOURCE, options: { exactOptionalPropertyTypes: exact } };
    const types = [...PRINTED.map(({ type }) => type), ...OTHERS];
    const { wrong, marked } = roundTrip(context.compiler, source, types, FORMATS);
    expect(wrong.map((x) => x.slice(0, 600))).toEqual([]);
  });
});
