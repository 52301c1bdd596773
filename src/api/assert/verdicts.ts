import type { Assignable, Finding } from "./checks.ts";
import type { Compare } from "./difference.ts";
import type { Extreme } from "./identity.ts";

/**
 * `true` if the two are the same type, however they are spelled. Otherwise it is a type that says
 * what differs.
 * @example
 * type Yes = Equal<{ a: 1 } & { b: 2 }, { a: 1; b: 2 }>; // true
 * type No = Equal<1, 2>; // { failed: "Equal"; expected: 2; actual: 1 }
 */
export type Equal<Actual, Expected> = Verdict<
  "Equal",
  Finding<Compare<Actual, Expected>, Expected, Actual>
>;

/**
 * `true` if the whole of `Actual` is assignable to `Expected`. Otherwise it is a type that names
 * both. With `any` or `never` on either side, both `Assert` and `Refute` reject the verdict.
 * @example
 * type Yes = Extends<"a", string>; // true
 * type No = Extends<1 | "a", string>; // { failed: "Extends"; expected: string; actual: 1 | "a" }
 */
export type Extends<Actual, Expected> = Verdict<"Extends", Assignable<Actual, Expected>>;

/**
 * A compile error unless the verdict is `true`. It needs no statement, so it works in a .d.ts file.
 * @example
 * type Checked = Assert<Equal<Uppercase<"a">, "A">>;
 */
export type Assert<Claim extends NotAny<Claim, true>> = Claim;

/**
 * A compile error unless the verdict is `false`, or a failed `Equal` or `Extends`.
 * @example
 * type Checked = Refute<Extends<string, "a">>;
 */
export type Refute<Claim extends NotAny<Claim, false | { failed: string; because?: never }>> = [
  Claim,
] extends [true]
  ? false
  : true;

type NotAny<Claim, Allowed> = Extreme<Claim> extends "any" ? never : Allowed;

type Verdict<Name, Found> =
  Found extends Finding<infer Result, infer Expected, infer Actual>
    ? [Result] extends [true]
      ? true
      : [Result] extends [string]
        ? { failed: Name; because: Result; expected: Expected; actual: Actual }
        : [Result] extends [object]
          ? { failed: Name; expected: Expected; actual: Actual; difference: Result }
          : { failed: Name; expected: Expected; actual: Actual }
    : never;

/**
 * The `this` type of an assertion: `unknown` if it holds, and otherwise its failure, which the
 * compiler then prints. Unlike an argument, `this` is checked even in a call that passes nothing.
 */
export type Outcome<Name extends string, Found, Title, Negated> = Titled<
  Negated extends true ? Verdict<`not.${Name}`, Negate<Found>> : Verdict<Name, Found>,
  Title
>;

type Negate<Found> =
  Found extends Finding<infer Result, infer Expected, infer Actual>
    ? Finding<
        [Result] extends [string] ? Result : [Result] extends [true] ? false : true,
        Expected,
        Actual
      >
    : never;

type Titled<Failure, Title> = [Failure] extends [true]
  ? unknown
  : Title extends ""
    ? Failure
    : Merged<{ test: Title } & Failure>;

type Merged<T> = { [Key in keyof T]: T[Key] } & unknown;
