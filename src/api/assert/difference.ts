import type { All, Extreme, Identical, Interchangeable, OneType, Primitive } from "./identity.ts";
import type { Pair, Parts, SameOutline } from "./parts.ts";

/**
 * Compares two types part by part: `true`, `false`, or the parts that differ.
 *
 * It goes level by level, with all the pairs of a level in one union. So the recursion stays flat, and a pair that
 * many paths lead to is compared once. A cycle ends at the last level.
 */
export type Compare<Actual, Expected> =
  OneType<Actual, Expected> extends true
    ? true
    : Descend<Pair<Actual, Expected, never, false>> extends infer Found
      ? [Found] extends [never]
        ? Interchangeable<Actual, Expected>
        : Describe<Found>
      : never;

type LastLevel = 50;

type Descend<Level, Depth extends 0[] = []> = [Level] extends [never]
  ? never
  : [Extract<Level, { differ: unknown }>] extends [never]
    ? Depth["length"] extends LastLevel
      ? never
      : Descend<Step<Level>, [...Depth, 0]>
    : Extract<Level, { differ: unknown }>;

interface Mismatch<A, B, At> {
  differ: [A, B, At];
}

type Describe<Found> =
  Found extends Mismatch<infer A, infer B, infer At>
    ? [At] extends [never]
      ? false
      : { at: At; expected: B; actual: A }
    : never;

type Step<Level> =
  Level extends Pair<infer A, infer B, infer At, infer InSignature>
    ? OneType<A, B> extends true
      ? never
      : OrElse<Inside<A, B, InSignature>, Mismatch<A, B, At>>
    : never;

type OrElse<Next, Otherwise> = Next extends false ? Otherwise : Next;

/** The pairs one level further in, with `false` among them if the two differ on this level. */
type Inside<A, B, InSignature> = [Extreme<A>, Extreme<B>] extends [false, false]
  ? Identical<Primitives<A>, Primitives<B>> extends true
    ? Objects<Exclude<A, Primitive>, Exclude<B, Primitive>, InSignature>
    : false
  : Extreme<A> extends Extreme<B>
    ? never
    : false;

/**
 * The extra member makes an enum an ordinary union, which is identical to the list of its members. It also keeps
 * track of `null` and `undefined`, which a union drops without `strictNullChecks`.
 */
type Primitives<T> = Extract<T, Primitive> | [Identical<T, null>, Identical<T, undefined>];

type Objects<A, B, InSignature> = [Single<A>, Single<B>] extends [true, true]
  ? Parts<A, B, InSignature>
  :
      | (A extends unknown ? PartsOfEach<A, Counterparts<A, B>, InSignature> : never)
      | (B extends unknown ? PartsOfEach<Counterparts<B, A>, B, InSignature> : never);

type Single<T, Whole = T> = [T] extends [never]
  ? false
  : All<T extends unknown ? OneType<T, Whole> : never>;

type PartsOfEach<A, B, InSignature> = [A] extends [never]
  ? false
  : [B] extends [never]
    ? false
    : A extends unknown
      ? B extends unknown
        ? Parts<A, B, InSignature>
        : never
      : never;

/** The members of a union that `T` must equal: itself if it is there, else its twins, else those that resemble it. */
type Counterparts<T, Union> = [Itself<T, Union>] extends [never]
  ? [Twins<T, Union>] extends [never]
    ? Lookalikes<T, Union>
    : Twins<T, Union>
  : T;

type Itself<T, Union> = Union extends unknown
  ? OneType<T, Union> extends true
    ? Union
    : never
  : never;

type Twins<T, Union> =
  Lookalikes<T, Union> extends infer Each
    ? Each extends unknown
      ? Identical<T, Each> extends true
        ? Each
        : never
      : never
    : never;

type Lookalikes<T, Union> = Union extends T
  ? [T, SameOutline<T, Union>] extends [Union, true]
    ? Union
    : never
  : never;
