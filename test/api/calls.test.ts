// Holds `accepts` to what the compiler says of the real call. SEED=2 RUNS=50 tries other calls.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { openTypes } from "../support/open-types.ts";

/** `$1` and `$2` are types. */
const FUNCTIONS = [
  "() => 0",
  "(a: $1) => 0",
  "(a?: $1) => 0",
  "(a: $1, b: $2) => 0",
  "(a: $1, b?: $2) => 0",
  "(a: $1, b: $2 | void) => 0",
  "(a: $1 | void) => 0",
  "(...a: $1[]) => 0",
  "(...a: readonly $1[]) => 0",
  "(...a: [...$1[], $2]) => 0",
  "(...a: [$1] | [$2, $1]) => 0",
  "(this: Date, a: $1) => 0",
  "(this: void, a: $1) => 0",
  '{ method(a: $1): 0 }["method"]',
  "{ (a: $1): 0; (a: $2): 0 }",
  "{ (a: $1): 0; (a: $2, b: $1): 0 }",
  "{ (): 0; (a: $2): 0 }",
  "{ (a: $1): 0; (a: $2, b?: $1): 0; (): 0 }",
  "{ (this: Date, a: $1): 0; (a: $2): 0 }",
  "((a: $1) => 0) | ((a: $2) => 0)",
  "((a: $1) => 0) | ((a: $1, b: $2) => 0)",
  "((a: $1) => 0) | (() => 0)",
  "<T extends $1>(a: T) => 0",
  "<T>(a: T, b: T) => 0",
  "<T>(a: T, b: (c: T) => 0) => 0",
  "<T extends $1[]>(...a: T) => 0",
  "<T, K extends keyof T>(a: T, b: K) => 0",
  "{ <T extends $1>(a: T): 0; (a: $2, b: $2): 0 }",
  "{ <T>(a: T, b: T): 0; (a: $1): 0 }",
  "{ <T, K extends keyof T>(a: T, b: K): 0; (a: $1): 0 }",
];

const TYPES = ["1", "1 | 2", "number", '"a"', "undefined", "unknown", "{ a: 1 }", "(c: 1) => 0"];

const type = fc.constantFrom(...TYPES.map((each) => `(${each})`));

/** Arguments are mostly of the parameters' types, or few calls would compile. */
const callsOf = (form: string) =>
  fc.tuple(type, type).chain(([first, second]) => {
    const argument = fc.oneof(fc.constantFrom(first, second), fc.constantFrom(first, second), type);
    return fc.record({
      callee: fc.constant(form.replaceAll("$1", first).replaceAll("$2", second)),
      given: fc.array(argument, { maxLength: 2 }),
    });
  });

const seed = Number(process.env.SEED ?? 1);
const calls = FUNCTIONS.flatMap((form, at) =>
  fc.sample(callsOf(form), {
    seed: seed + at,
    numRuns: Number(process.env.RUNS ?? 12),
    unbiased: true,
  }),
);

describe.each(bothSides)("accepts on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("agrees with the real call, or has no answer", () => {
    const lines = calls.flatMap(({ callee, given }) => [
      `(null! as (${callee}))(${given.map((each) => `null! as ${each}`).join(", ")});`,
      `texpect<(${callee})>().accepts<[${given.join(", ")}]>();`,
      `texpect<(${callee})>().not.accepts<[${given.join(", ")}]>();`,
    ]);
    const head = ['import { texpect } from "../../src/api/assert.ts";', ...lines].join("\n");
    const { program, file } = openTypes(context.compiler, head, [[]]);
    const errors = program.typeErrors(file);
    const compiles = program
      .sourceFile(file)
      .statements.slice(1)
      .map(({ pos, end }) => !errors.some(({ start }) => pos <= start && start < end));

    const results = calls.map((_, at) => {
      const [real, accepted, refused] = compiles.slice(at * 3, at * 3 + 3);
      return { call: lines[at * 3].replaceAll("null! as ", ""), real, accepted, refused };
    });
    const wrong = results.filter(({ real, accepted, refused }) => (real ? refused : accepted));
    const unanswered = results.filter(({ accepted, refused }) => !accepted && !refused);

    expect(wrong.map(({ call, real }) => `${call} ${real ? "compiles" : "fails"}`)).toEqual([]);
    expect(unanswered.length).toBeLessThan(calls.length / 10);
    expect(results.filter(({ real }) => real).length).toBeGreaterThan(calls.length / 5);
  });
});
