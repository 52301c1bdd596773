// What dtsr prints, read back in the source's scope, is the same type.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import {
  APP,
  CORRECTED,
  MISPRINTED,
  OTHERS,
  OWN,
  PRINTED,
  SOURCE,
} from "../support/print-cases.ts";
import { exportedTypes, roundTrip } from "../support/round-trip.ts";

const EXPAND_OWN = { expand: true, expandOwn: true };
const FORMATS = [{}, { expand: true }, { expand: true, depth: 1 }, EXPAND_OWN];

/** Types of `SOURCE` that need care, and the type parameters of the function around each type. */
const LEAVES = [
  ...["T", "U", "T[]", "keyof U", "1", '"a"', "boolean", "undefined", "null", "N.M", "N.E.a"],
  ...["typeof s", "Style", "UsesHidden", "UsesInner", 'Uses["levels"]', "far.Holds", "Tree"],
  ...["Keyed", "Tagged", "typeof pad", "typeof N.K", "Node"],
];

const { type: generated } = fc.letrec<{ type: string }>((tie) => {
  const inner = tie("type");
  const from = (make: (a: string, b: string) => string) =>
    fc.tuple(inner, inner).map(([a, b]) => make(`(${a})`, `(${b})`));
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      fc.constantFrom(...LEAVES),
      from((a, b) => `${a} | ${b}`),
      from((a, b) => `{ x: ${a} } & { y?: ${b} }`),
      from((a, b) => `[a: ${a}, b?: ${b}]`),
      from((a, b) => `readonly [...${a}[], ${b}]`),
      from((a, b) => `{ readonly "a b": ${a}; m?(s: 1): ${b} }`),
      from((a, b) => `<T>(a: T, b?: ${a}) => ${b}`),
      from((a, b) => `abstract new (...a: [${a}, ${b}?]) => 1`),
      from((a, b) => `T extends [infer U] ? ${a} : ${b}`),
      from((a) => `{ [K in keyof U]?: [K, ${a}] }`),
      from((a, b) => `Takes<${a}> | Hides<${b}>`),
      from((a, b) => `[R<{ a: ${a} }>, Promise<${b}>]`),
    ),
  };
});

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("the hard cases", () => {
    const types = [...PRINTED.map(({ type }) => type), ...OTHERS];
    const { wrong, checked } = roundTrip(context.compiler, SOURCE, types, FORMATS);
    expect(wrong).toEqual([]);
    expect(checked).toBeGreaterThan(types.length * 3);
  });

  test("what the compiler misprints", () => {
    // No text has both the order in which a merged interface is tried and that of its declarations.
    const types = CORRECTED.map(({ type }) => type).filter((type) => type !== "Read");
    const { wrong, checked } = roundTrip(context.compiler, MISPRINTED, types, [{}, EXPAND_OWN]);
    expect({ wrong, checked }).toEqual({ wrong: [], checked: (types.length - 1) * 2 });
  });

  test("types that extend a package's", () => {
    const types = [...OWN.map(({ type }) => type), "Linked"];
    const { wrong, marked } = roundTrip(context.compiler, APP, types, [EXPAND_OWN]);
    expect({ wrong, marked }).toEqual({ wrong: [], marked: [] });
  });

  test.each([false, true])("random types, with exactOptionalPropertyTypes %s", (isExact) => {
    const source = { ...SOURCE, options: { exactOptionalPropertyTypes: isExact } };
    const samples = fc.sample(generated, { seed: isExact ? 11 : 12, numRuns: 20 });
    const types = samples.map((type) => `<T, U>() => [${type}]`);

    const { wrong, marked } = roundTrip(context.compiler, source, types, FORMATS);
    expect({ wrong, marked }).toEqual({ wrong: [], marked: [] });
  });

  test.each([
    ["zod", 20],
    ["type-fest", 6],
    ["hotscript", 1],
    ["expect-type", 1],
  ])("the exports of %s", (name, step) => {
    const source = { main: `import * as library from "${name}";` };
    const all = exportedTypes(context.compiler, source, "library");
    const types = all.filter((_, at) => at % step === 0);

    const { wrong, checked } = roundTrip(context.compiler, source, types, [{}, EXPAND_OWN]);
    expect(wrong).toEqual([]);
    expect(checked).toBeGreaterThan(types.length * 1.5);
  });
});
