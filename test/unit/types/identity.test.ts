import { describe, expect, test } from "vitest";
import {
  IDENTITY_PROBE_DECLARATION,
  identityProbe,
  readIdentityProbe,
} from "../../../src/types/compare/identity-probe.ts";
import { checkIdentity } from "../../../src/types/compare.ts";
import { compilers } from "../../support/compilers.ts";
import { using } from "../../support/evaluate.ts";
import { openTypes } from "../../support/open-types.ts";
import { DECLARATIONS, everySwap } from "../../support/type-pairs.ts";

const HEAD = `${DECLARATIONS}
interface Box<T> { get<K = T>(key: K): K }
declare function load<T = string>(): T;
declare function same<T>(value: T): T;
declare const either: { a: 1 } | { b: 2 };
const text = "a";`;

/** An expected type, and a value. */
const VALUES = [
  ['"a"', '"a"'],
  ["string", "text"],
  ["number", "load()"],
  ["(value: 1) => 1", "same"],
  ["(value: 1) => 1", "(value) => value"],
  ["{ a: 1 }", "{ a: 1 }"],
  ["{ tag: Tag<string> }", "{ tag: null! as Tag<any> }"],
  ["({ a: number } | { b: number })[]", "[{ a: 1 }, { b: 2 }]"],
  ["{ a: 1 } | { b: 2 }", "either"],
  ["Box<1>", "null! as Box<2>"],
  ["{ a: 1; b: 2 }", "null! as { a: 1 } & { b: 2 }"],
  ["unknown", "null! as unknown"],
  ["typeof one", "one"],
];
const SWAPS = everySwap().map(([a, b]) => [a, `null! as (${b})`]);
const CASES = [...VALUES, ...SWAPS];

describe("the native compiler's identity, asked through a probe", () => {
  const classic = using(compilers["6.0"]).context;
  const native = using(compilers["7.1"]).context;

  function judge(compiler) {
    const lines = CASES.map(([type, value]) => {
      const probe = compiler.offersIdentity ? "0" : identityProbe(value, type, type).join("");
      return `expectType<${type}>(${value}), void (${probe});`;
    });
    const head = [HEAD, IDENTITY_PROBE_DECLARATION, "declare function expectType<T>(value: T): 0;"];
    const { program, checker, file } = openTypes(compiler, [...head, ...lines].join("\n"), [[]]);
    const errors = compiler.offersIdentity ? [] : program.typeErrors(file);

    const statements = program.sourceFile(file).statements.slice(-CASES.length - 1, -1);
    return statements.map(({ expression: { left: call, right: probe } }) => {
      const [actual, expected] = checker.typesAt([call.arguments[0], call.typeArguments[0]]);
      const inProbe = errors.filter(({ start }) => probe.pos <= start && start < probe.end);
      return {
        call: call.getText(),
        identical: checkIdentity(checker, actual, expected, inProbe),
        answered: compiler.offersIdentity || readIdentityProbe(inProbe) !== undefined,
      };
    });
  }

  test("is the classic compiler's", () => {
    const expected = judge(classic.compiler);
    expect(expected.filter(({ identical }) => identical).length).toBeGreaterThan(10);
    expect(judge(native.compiler)).toEqual(expected);
  });
});
