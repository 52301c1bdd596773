import type { Expect } from "./test/expect.ts";
import type { Describe, Test } from "./test/groups.ts";
import { runningExpect, runningGroup } from "./test/running.ts";

/**
 * Starts an assertion about a type, or about the type of a value.
 * @example
 * expect<Awaited<Promise<1>>>().type.toBe<1>();
 * expect([1, 2]).type.not.toBe<string[]>();
 */
export const expect: Expect = runningExpect();

/**
 * Groups tests under a name.
 * @example
 * describe("Uppercase", () => {
 *   test("keeps digits", () => expect<Uppercase<"a1">>().type.toBe<"A1">());
 * });
 */
export const describe: Describe = runningGroup();

/**
 * Names a test. It fails if an assertion in it fails, or if it holds a compile error.
 * @example
 * test("keeps literals", () => {
 *   expect(Object.freeze("a")).type.toBe<"a">();
 * });
 */
export const test: Test = runningGroup();

/**
 * Another name for `test`.
 * @example
 * it("keeps literals", () => expect(Object.freeze("a")).type.toBe<"a">());
 */
export const it: Test = test;

/**
 * Fills a type argument that does not matter.
 * @example
 * expect<Record<_, _>>().type.not.toBeInstantiableWith<[boolean, 1]>();
 */
export type _ = never;

/**
 * Gives an object the type that it would have without some keys. The value stays as it is.
 * @example
 * declare function connect(options: { host: string; port?: number }): void;
 * expect(connect).type.not.toBeCallableWith(omit({ host: "a", port: 80 }, "host"));
 */
export function omit<T, Key extends PropertyKey>(
  object: T,
  ..._keys: [Key, ...Key[]]
): Omit<T, Key> {
  return object;
}

/**
 * Gives an object the type that it would have with only some keys. The value stays as it is.
 * @example
 * declare function connect(options: { host: string; port?: number }): void;
 * expect(connect).type.toBeCallableWith(pick({ host: "a", port: 80 }, "host"));
 */
export function pick<T, Key extends keyof T>(object: T, ..._keys: [Key, ...Key[]]): Pick<T, Key> {
  return object;
}
