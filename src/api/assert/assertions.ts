import type {
  Assignable,
  First,
  Has,
  Is,
  Last,
  Missing,
  OfKind,
  Returns,
  Takes,
} from "./checks.ts";
import type { Any, Void } from "./identity.ts";
import type { Callable } from "./parts.ts";
import type { Outcome } from "./verdicts.ts";

export interface Assertions<Actual, Title, Negated> {
  /**
   * The type is exactly `Expected`, however the two are spelled.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ a: 1 } & { b: 2 }>().is<{ a: 1; b: 2 }>();
   */
  is<Expected = Missing>(this: Outcome<"is", Is<Actual, Expected>, Title, Negated>): void;

  /**
   * The whole type is assignable to `Expected`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<"a" | "b">().extends<string>();
   */
  extends<Expected = Missing>(
    this: Outcome<"extends", Assignable<Actual, Expected>, Title, Negated>,
  ): void;

  /**
   * The type has the property `Key`. If `Value` is given, reading the property gives exactly that.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<{ age?: number }>().has<"age", number | undefined>();
   */
  has<Key extends PropertyKey = never, Value = Missing>(
    this: Outcome<"has", Has<Actual, Key, Value>, Title, Negated>,
  ): void;

  /**
   * The first element of the tuple is exactly `Expected`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<["a", 2]>().first<"a">();
   */
  first<Expected = Missing>(this: Outcome<"first", First<Actual, Expected>, Title, Negated>): void;

  /**
   * The last element of the tuple is exactly `Expected`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<["a", 2]>().last<2>();
   */
  last<Expected = Missing>(this: Outcome<"last", Last<Actual, Expected>, Title, Negated>): void;

  /**
   * The function returns exactly `Expected`. With overloads, that is the union of their results.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect(parseInt).returns<number>();
   */
  returns<Expected = Missing>(
    this: Outcome<"returns", Returns<Actual, Expected>, Title, Negated>,
  ): void;

  /**
   * The function, or one of its overloads, can be called with arguments of these types.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect(parseInt).accepts<[string, 16]>();
   */
  accepts<Args extends readonly unknown[] = [Missing]>(
    this: Outcome<"accepts", Takes<Actual, Args>, Title, Negated>,
  ): void;

  /**
   * The type is a string, a string literal or a union of them.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<"a" | "b">().string();
   */
  string(this: Outcome<"string", OfKind<Actual, string>, Title, Negated>): void;

  /**
   * The type is a number, a number literal or a union of them.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect(1).number();
   */
  number(this: Outcome<"number", OfKind<Actual, number>, Title, Negated>): void;

  /**
   * The type is `boolean`, `true` or `false`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<true>().boolean();
   */
  boolean(this: Outcome<"boolean", OfKind<Actual, boolean>, Title, Negated>): void;

  /**
   * The type is a symbol, unique or not.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<symbol>().symbol();
   */
  symbol(this: Outcome<"symbol", OfKind<Actual, symbol>, Title, Negated>): void;

  /**
   * The type is a bigint, a bigint literal or a union of them.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<bigint>().bigint();
   */
  bigint(this: Outcome<"bigint", OfKind<Actual, bigint>, Title, Negated>): void;

  /**
   * The type is not a primitive, so arrays and functions count.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect({ a: 1 }).object();
   */
  object(this: Outcome<"object", OfKind<Actual, object>, Title, Negated>): void;

  /**
   * The type is a function or a class.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect(parseInt).function();
   */
  function(this: Outcome<"function", OfKind<Actual, Callable>, Title, Negated>): void;

  /**
   * The type is an array or a tuple, readonly or not.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect([1, 2]).array();
   */
  array(this: Outcome<"array", OfKind<Actual, readonly unknown[]>, Title, Negated>): void;

  /**
   * The type is exactly `null`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<null>().null();
   */
  null(this: Outcome<"null", Is<Actual, null>, Title, Negated>): void;

  /**
   * The type is exactly `undefined`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<undefined>().undefined();
   */
  undefined(this: Outcome<"undefined", Is<Actual, undefined>, Title, Negated>): void;

  /**
   * The type is exactly `void`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<ReturnType<() => void>>().void();
   */
  void(this: Outcome<"void", Is<Actual, Void>, Title, Negated>): void;

  /**
   * The type is exactly `never`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<string & number>().never();
   */
  never(this: Outcome<"never", Is<Actual, never>, Title, Negated>): void;

  /**
   * The type is exactly `unknown`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect<unknown>().unknown();
   */
  unknown(this: Outcome<"unknown", Is<Actual, unknown>, Title, Negated>): void;

  /**
   * The type is exactly `any`.
   * @example
   * import { texpect } from "dtsr/assert";
   * texpect(JSON.parse("1")).any();
   */
  any(this: Outcome<"any", Is<Actual, Any>, Title, Negated>): void;
}
