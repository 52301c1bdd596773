import type { Assertions } from "./assertions.ts";
import type { Extreme } from "./identity.ts";

/**
 * What `texpect` returns: the assertions about one type, and the ways to go on to a related type.
 * @example
 * import { type Expectation, texpect } from "dtsr/assert";
 * const pet: Expectation<{ name: string }> = texpect({ name: "Rex" });
 * pet.has<"name", string>();
 */
export interface Expectation<Actual, Title = ""> extends Assertions<Actual, Title, false> {
  /**
   * Asserts the opposite. A check that `any` or `never` makes meaningless fails either way.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<string>().not.extends<"a">();
   */
  readonly not: Assertions<Actual, Title, true>;

  /**
   * Goes on with `Partial` of the type.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a: 1 }>().partial.is<{ a?: 1 }>();
   */
  readonly partial: Expectation<Transformed<Actual, Partial<Actual>>, Title>;

  /**
   * Goes on with `Required` of the type.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a?: 1 }>().required.is<{ a: 1 }>();
   */
  readonly required: Expectation<Transformed<Actual, Required<Actual>>, Title>;

  /**
   * Goes on with the keys of the type.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a: 1; b: 2 }>().keyof.is<"a" | "b">();
   */
  readonly keyof: Expectation<Transformed<Actual, keyof Actual>, Title>;

  /**
   * Goes on with only these properties, given as arguments or as a type argument.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a: 1; b: 2 }>().pick("a").is<{ a: 1 }>();
   */
  pick<Key extends keyof Actual = never>(
    ...keys: Key[]
  ): Expectation<Transformed<Actual, Pick<Actual, Key>>, Title>;

  /**
   * Goes on without these properties, given as arguments or as a type argument.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a: 1; b: 2 }>().omit<"a">().is<{ b: 2 }>();
   */
  omit<Key extends keyof Actual = never>(
    ...keys: Key[]
  ): Expectation<Transformed<Actual, Omit<Actual, Key>>, Title>;
}

/** `any` and `never` stay what they are, or they would pass for ordinary types from here on. */
type Transformed<Actual, Result> = Extreme<Actual> extends "any" | "never" ? Actual : Result;

export interface Texpect<Title> {
  /**
   * Starts an assertion about a type.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<Uppercase<"a">>().is<"A">();
   */
  <Actual>(): Expectation<Actual, Title>;

  /**
   * Starts an assertion about the type of a value. A literal widens, as it does in `let`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect("cod").is<string>();
   */
  <Actual>(value: Actual): Expectation<Actual, Title>;
}
