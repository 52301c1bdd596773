// Small suites for each runner. Their lines that end in `// FAILS`, and no others, must fail:
// under dtsr in dialects.test.ts, and under the real runner in peers.test.ts.
import { lines } from "./in-process.ts";

export const LEAN = { strict: true, lib: ["es2022"], types: [], skipLibCheck: true };
export const BUNDLER = { ...LEAN, target: "es2022", module: "esnext", moduleResolution: "bundler" };

export const TSD = {
  "package.json": {
    name: "lib",
    types: "index.d.ts",
    scripts: { test: "tsd --files 'checks/*.ts'" },
    tsd: { compilerOptions: { noUncheckedIndexedAccess: true, lib: ["es5"], types: [] } },
  },
  "index.d.ts": lines(
    "/** @deprecated */",
    "export declare const old: (n: number) => void;",
    "export declare function load<T = string>(): T;",
    "export interface Key<in out T> { name: string }",
    "export interface Box<T> { get<K = T>(key: K): K }",
  ),
  "common/helper.ts": lines(
    'import { expectType } from "tsd";',
    "export { expectType as is };",
    "declare const one: 1;",
    "expectType<number>(one); // FAILS",
    "export const broken: string = 1; // FAILS",
  ),
  "checks/plain.test.ts": lines(
    "declare const names: string[];",
    "export const first: string = names[0]; // FAILS",
  ),
  "checks/identity.ts": lines(
    'import { expectDeprecated, expectError, expectNotType, expectType as same } from "tsd";',
    'import { type Box, type Key, load, old } from "..";',
    'import { is } from "../common/helper";',
    "declare const key: Key<any>, box: Box<1>, both: { a: 1 } & { b: 2 };",
    "same<Key<string>>(key); // FAILS",
    "same<Box<2>>(box);",
    "same<{ a: 1; b: 2 }>(both); // FAILS",
    "is<{ a: 1; b: 2 }>(both); // FAILS",
    "expectNotType<Box<2>>(box); // FAILS",
    "expectNotType<Key<string>>(key);",
    "same<number>(load());",
    "same<{ a: 1 }>({ a: 1 });",
    "same<{ a: number }>({ a: 1 });",
    "same<string>('text'); // FAILS",
    "expectError(same<1>(2));",
    "export function keep<T extends 1 | 2>(x: T) { same<T>(x); same<1 | 2>(x); }",
    "expectDeprecated(old(1));",
    'same<unknown>(new Error("", { cause: 1 }).cause);',
    "// @ts-expect-error a remark",
    "old();",
  ),
};

export const VITEST = {
  "package.json": { type: "module", devDependencies: { vitest: "4" } },
  "tsconfig.json": { compilerOptions: { strict: false }, include: ["src"] },
  "tsconfig.test.json": {
    compilerOptions: { ...BUNDLER, types: ["vitest/globals"] },
    include: ["src", "*.ts"],
  },
  "vitest.config.js": `export default { test: { typecheck: {
    tsconfig: "tsconfig.test.json", exclude: ["old.*", "node_modules"], include: ["*-d.ts"] } } };`,
  "src/unused.ts": lines("export const count: number = null; // FAILS"),
  "src/skipped.d.ts": lines("export type Broken = Missing;"),
  "old.test-d.ts": lines('import { test } from "vitest";', 'test("excluded", () => {});'),
  "globals.spec-d.ts": lines(
    'it("is global", () => {',
    "  expectTypeOf(1).toBeNumber();",
    "  assertType<string>(1); // FAILS",
    "});",
  ),
  "chains.test-d.ts": lines(
    'import { describe, expectTypeOf as typeOf, test } from "vitest";',
    "declare function load(id: string): { user: { tags: [1, 2] } };",
    'describe("load", () => {',
    '  test("holds", () => {',
    "    typeOf(load).parameter(0).not.toBeNumber();",
    '    typeOf(load("")).toHaveProperty("user").toBeObject();',
    "    // @ts-expect-error a remark",
    "    typeOf(load(1));",
    "  });",
    '  test("differs", () => {',
    "    typeOf(load).returns.toEqualTypeOf<{ user: { tags: [1, 3] } }>(); // FAILS",
    '    typeOf("").not.toBeString(); // FAILS',
    "  });",
    '  test.skip("later", () => { typeOf(1).toBeString(); });',
    '  test.each([1])("each %i", (one) => { typeOf(one).toBeNumber(); });',
    "});",
  ),
};

export const TSTYCHE = {
  "package.json": { type: "module", devDependencies: { tstyche: "7" } },
  "tstyche.json": { testFileMatch: ["spec/*.ts"], tsconfig: "./lean.json" },
  "lean.json": { compilerOptions: BUNDLER },
  "source.ts": lines("export const unchecked: string = 1;"),
  "spec/a.ts": lines(
    'import { expect, test } from "tstyche";',
    'import { unchecked } from "../source.js";',
    "declare function load<T = string>(): T;",
    'test("a", () => {',
    "  expect(unchecked).type.toBe<number>(); // FAILS",
    "  expect(load()).type.toBe<unknown>();",
    '  expect(JSON.parse("")).type.toBeAssignableTo<1>(); // FAILS',
    "  expect(parseInt).type.toBeCallableWith(1); // FAILS",
    "  // @ts-expect-error Expected 1-2 arguments",
    "  parseInt();",
    "});",
  ),
};
