import type { Texpect } from "./assert/expectation.ts";
import { inert } from "./assert/inert.ts";

export type { Expectation } from "./assert/expectation.ts";
export type { Assert, Equal, Extends, Refute } from "./assert/verdicts.ts";

/**
 * Starts an assertion about a type, or about the type of a value. A false one is a compile error.
 * At run time it does nothing.
 * @example
 * texpect<Uppercase<"a">>().is<"A">();
 * texpect([1, 2]).extends<readonly number[]>();
 */
export const texpect: Texpect<""> = inert;

/**
 * Groups assertions under a title, which the compiler's message for a failure carries. The body is
 * never called.
 * @example
 * declareTest("literals widen", (expect) => {
 *   expect<1>().extends<number>();
 * });
 */
export const declareTest: <Title extends string>(
  title: Title,
  body: (expect: Texpect<Title>) => unknown,
) => void = () => {};

/**
 * A stand-in for a value of type `T`, to write expressions about. At run time, reading or calling
 * it gives it again.
 * @example
 * texpect(phantom<Date>().getTime()).number();
 */
export function phantom<T>(): T {
  return inert;
}

/**
 * A `T` that only a cast can make, and that no other brand is assignable to. Brands can be stacked.
 * @example
 * type PetId = Brand<string, "PetId">;
 * const id = "rex" as PetId;
 */
export type Brand<T, Name extends PropertyKey> = T & {
  readonly __brand: { readonly [Each in Name]: true };
};
