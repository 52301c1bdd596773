import type { Accepts } from "./calls.ts";
import type { Compare } from "./difference.ts";
import type { Extreme, Identical, OneType, Primitive } from "./identity.ts";
import type { HasReadableOverloads, Returned, Taken } from "./overloads.ts";
import type { Property, Spelling } from "./parts.ts";

/**
 * What a check found. `Result` is `true`, `false`, the parts that differ, or a sentence that says
 * why the question has no answer. A sentence fails under `.not` too.
 */
export interface Finding<Result, Expected, Actual> {
  found: [Result, Expected, Actual];
}

/** The default of a type argument that has to be written. */
export interface Missing {
  readonly missing: "a type argument";
}

/** Why no check on `T` could mean anything, or `false`. */
type Vacuous<T> =
  Extreme<T> extends infer Name extends "any" | "never"
    ? `${Name} proves nothing`
    : OneType<T, Missing> extends true
      ? "a type argument is missing"
      : false;

/** The finding `Then`, unless `Reason` is a sentence that says why the check has no answer. */
type Unless<Reason, Expected, Actual, Then> = [Reason] extends [false]
  ? Then
  : Finding<Exclude<Reason, false>, Expected, Actual>;

export type Is<Actual, Expected> =
  OneType<Actual, Expected> extends true
    ? Finding<true, Expected, Actual>
    : Unless<
        // Telling `any`, `never` and `unknown` from each other is never an accident.
        false extends Extreme<Expected> ? Vacuous<Actual> | Vacuous<Expected> : false,
        Expected,
        Actual,
        Finding<Compare<Actual, Expected>, Expected, Actual>
      >;

export type Assignable<Actual, Expected> = Unless<
  Vacuous<Actual> | Vacuous<Expected>,
  Expected,
  Actual,
  Finding<[Actual] extends [Expected] ? true : false, Expected, Actual>
>;

/** Whether a type is assignable to `Kind`, and is not one of the `WronglyAdmitted`. */
export type OfKind<Actual, Kind> = Unless<
  Vacuous<Actual>,
  Kind,
  Actual,
  Finding<
    [Actual] extends [Kind] ? (true extends WronglyAdmitted<Actual, Kind> ? false : true) : false,
    Kind,
    Actual
  >
>;

/** `null` is assignable to all without `strictNullChecks`, and a branded string to `object`. */
type WronglyAdmitted<T, Kind> =
  | Identical<T, null>
  | Identical<T, undefined>
  | ([Kind] extends [Primitive] ? false : T extends Primitive ? true : false);

export type Has<Actual, Key, Value> = Unless<
  Vacuous<Actual> | Vacuous<Key>,
  Key,
  Actual,
  [Absent<Key, keyof Actual>] extends [never]
    ? OneType<Value, Missing> extends true
      ? Finding<true, Key, keyof Actual>
      : Is<Property<Actual, Key>, Value>
    : Finding<false, Key, keyof Actual>
>;

type Absent<Key, Keys> = Key extends Keys
  ? never
  : [Spelling<Keys, Key>] extends [never]
    ? Key
    : never;

export type First<Actual, Expected> = Unless<
  | Vacuous<Actual>
  | Lacks<Actual, readonly [unknown, ...unknown[]], "it is not a tuple with a first element">,
  Expected,
  Actual,
  Is<Property<Actual, 0>, Expected>
>;

export type Last<Actual, Expected> = Unless<
  | Vacuous<Actual>
  | Lacks<Actual, readonly [...unknown[], unknown], "it is not a tuple with a last element">,
  Expected,
  Actual,
  Is<Actual extends readonly [...unknown[], infer Element] ? Element : never, Expected>
>;

export type Returns<Actual, Expected> = Unless<
  Uncallable<Actual>,
  Expected,
  Actual,
  Is<Returned<Actual>, Expected>
>;

export type Takes<Actual, Args extends readonly unknown[]> = Unless<
  Uncallable<Actual> | Vacuous<Args> | { [Index in keyof Args]-?: Vacuous<Args[Index]> }[number],
  Args,
  Actual,
  Finding<Accepts<Actual, Args>, Args, Taken<Actual>>
>;

/** Why nothing can be asked about calling `T`, or `false`. */
type Uncallable<T> = [
  Vacuous<T> | Lacks<T, (...args: never) => unknown, "it is not a function">,
] extends [infer Reason]
  ? [Reason] extends [false]
    ? HasReadableOverloads<T> extends true
      ? false
      : "its overloads cannot all be read"
    : Reason
  : never;

/** `Reason` if `T` does not have this shape, or else `false`. */
type Lacks<T, Shape, Reason> =
  OfKind<T, Shape> extends { found: [false, ...unknown[]] } ? Reason : false;
