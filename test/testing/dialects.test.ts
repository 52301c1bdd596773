import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { type Files, inProcess, lines, marked } from "./in-process.ts";
import { BUNDLER, LEAN, TSD, TSTYCHE, VITEST } from "./suites.ts";

const tsconfig = { "tsconfig.json": { compilerOptions: BUNDLER } };
const EXPECT = 'import { expect } from "dtsr/test";';

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { check } = inProcess(installation);

  function failsAtMarks(files: Files, packages?: string[]) {
    const result = check(files, { packages });
    expect(result.places, result.messages.join("\n")).toEqual(marked(files));
    return result;
  }

  test("a tsd suite", () => {
    expect(failsAtMarks(TSD).assertions).toMatchObject({ passed: 11, failed: 6 });
  });

  test("a TSTyche suite", () => void failsAtMarks(TSTYCHE));

  test("a Vitest suite", () => {
    const { tests, assertions, messages } = failsAtMarks(VITEST, ["node_modules/vitest"]);
    expect(tests).toEqual({ passed: 2, failed: 2, skipped: 1 });
    expect(assertions).toEqual({ passed: 4, failed: 3, skipped: 1 });
    expect(messages[0]).toMatch(/difference: user\.tags\[1\]: 2 is not 3$/);
  });

  test("expect-type that checks nothing fails", () => {
    const imports = 'import { expectTypeOf } from "expect-type";';
    const files = {
      ...tsconfig,
      "a.test-d.ts": lines(
        imports,
        "expectTypeOf(1).toBeString; // FAILS",
        "expectTypeOf(1); // FAILS",
        "expectTypeOf<1>; // FAILS",
        "const stored = expectTypeOf(1);",
        "stored.toBeNumber();",
        "stored.toBeString(); // FAILS",
      ),
      "b.test-d.ts": lines("// @ts-nocheck", imports, "expectTypeOf(1).toBeString(); // FAILS"),
    };
    failsAtMarks(files, ["node_modules/expect-type"]);
  });

  test.each([
    ["3.5.0", ["a.tst.ts:6"]],
    ["4.3.0", ["a.tst.ts:5", "a.tst.ts:6", "a.tst.ts:7", "source.ts:1"]],
    ["5.0.0", ["a.tst.ts:3", "a.tst.ts:5", "a.tst.ts:6", "a.tst.ts:7"]],
  ])("TSTyche %s has its own defaults", (version, places) => {
    const files = {
      ...tsconfig,
      "package.json": { devDependencies: { tstyche: version } },
      "source.ts": "export const wrong: string = 1;",
      "a.tst.ts": lines(
        'import { expect } from "tstyche";',
        "expect<1>().type.toBe<1>();",
        "// @ts-expect-error a remark",
        "parseInt();",
        'expect(JSON.parse("")).type.toBeAssignableTo<1>();',
        "expect<1>().type.toBeString();",
        "expect<boolean>().type.toBeBoolean();",
      ),
    };
    expect(check(files).places).toEqual(places);
  });

  test("comments are assertions", () => {
    const { assertions, places } = check({
      ...tsconfig,
      "a.test-d.ts": lines(
        "declare function pick<T>(...all: T[]): T;",
        "pick<1 | 2>(); // $ExpectType 2 | 1",
        '// $ExpectType "||" || ReadonlyArray<string>',
        "const names = pick<readonly string[]>();",
        "type Pair = [1, 2]; // $ExpectType [1, 2]",
        "//   ^? type Pair = [1, 2]",
        "export const point = { x: 1, move(by: number) {} };",
        "//           ^? const point: {",
        "//                x: number;",
        "//                move(by: number): void;",
        "//              }",
        "point.move(point.x);",
        "//    ^? (method) move(by: number): void",
        "point.x;",
        "//    ^?",
        "pick<1>(2); // $ExpectError",
        'const prose = "// $ExpectType 1"; // says $ExpectType in passing',
      ),
      "b.test-d.ts": lines(
        "export const one = 1; // $ExpectType number",
        "export let two = 2;",
        "//         ^? const two: number",
        "two; // $ExpectError",
        "// $ExpectType 1",
        "",
        "two; // $ExpectTypeSnapshot two",
        "two; /* $ExpectType number */",
        "//         ^? let two: number",
        "two; // $ExpectType",
      ),
    });
    expect(places).toEqual([1, 10, 2, 4, 5, 7, 8, 9].map((line) => `b.test-d.ts:${line}`));
    expect(assertions).toEqual({ passed: 7, failed: 8, skipped: 0 });
  });

  test("expect does not change the type of an operand", () => {
    const { assertions } = failsAtMarks({
      ...tsconfig,
      "a.tst.ts": lines(
        EXPECT,
        "declare function load<T = string>(): T;",
        "expect(load()).type.toBe<string>();",
        "expect<string>().type.toBe(load());",
        "expect(load()).type.toBe<unknown>(); // FAILS",
        "expect({ on: true }).type.toBe<{ on: boolean }>();",
        "export function keep<T extends string | number>(x: T, when: boolean) {",
        "  expect(when ? x : x).type.toBe<T>();",
        "  expect(x).type.toBe<string | number>(); // FAILS",
        "}",
      ),
    });
    expect(assertions.passed).toBe(4);
  });

  test("an assertion that is not judged fails", () => {
    failsAtMarks({
      ...tsconfig,
      "helper.ts": lines(EXPECT, "export const run = () => expect<1>().type.toBe<2>(); // FAILS"),
      "a.tst.ts": lines(
        EXPECT,
        'import * as all from "dtsr/test";',
        'import "./helper";',
        "expect<1>; // FAILS",
        "expect.skip; // FAILS",
        "[1].forEach(expect); // FAILS",
        "const loose: any = expect; // FAILS",
        'all["expect"]<1>().type.toBe<2>(); // FAILS',
        "type Mentioned = typeof expect;",
      ),
      "b.test-d.ts": lines(
        'import { expectType } from "tsd";',
        "const is = expectType;",
        "is<number>(1 as 1); // FAILS",
        "const isText = expectType<string>; // FAILS",
        "expectType.call(null, 1); // FAILS",
      ),
    });
  });

  test("only the files that tests rest on can fail them", () => {
    failsAtMarks({
      ...tsconfig,
      "unused.d.ts": "export type Unused = Missing;",
      "unit.ts": lines(EXPECT, "expect<1>().type.toBe<2>();"),
      "used.d.ts": lines("export type Used = Missing; // FAILS"),
      "global.d.ts": lines("type Ambient = Missing; // FAILS"),
      "a.tst.ts": lines(EXPECT, 'import "./used";', "expect<1>().type.toBe<1>();"),
    });
  });

  test("in a composite project, a test may import its sibling", () => {
    failsAtMarks({
      "tsconfig.json": { compilerOptions: { ...LEAN, composite: true, rootDir: "src" } },
      "src/one.ts": "export type One = 1;",
      "src/a.tst.ts": lines(
        EXPECT,
        'import type { One } from "./one";',
        "expect<One>().type.toBe<1>();",
      ),
      "b.tst.ts": lines(EXPECT, 'import "./src/one";', "expect<1>().type.toBe<2>(); // FAILS"),
    });
  });
});
