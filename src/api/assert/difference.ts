import type { All, Extreme, Identical, Interchangeable, OneType, Primitive } from "./identity.ts";
import type { Pair, Parts, SameOutline } from "./parts.ts";

/**
 * Compares two types part by part: `true`, `false`, the parts that differ, or why it gave up.
 *
 * It goes level by level, with all the pairs of a level in one union. So the recursion stays flat,
 * and a pair that many paths lead to is compared once. It ends at a level that has no new pair.
 */
export type Compare<Actual, Expected> =
  OneType<Actual, Expected> extends true
    ? true
    : Descend<Pair<Actual, Expected, never, false>> extends infer Found
      ? [Found] extends [never]
        ? Interchangeable<Actual, Expected>
        : [Found] extends [GaveUp]
          ? GaveUp
          : Describe<Found>
      : never;

type LastLevel = 50;
type GaveUp = "the types have no end, or over 50 levels; use toBe from dtsr/test";

/** The mismatches of the first level that has any. */
type Descend<Level, Seen = never, Depth extends 0[] = []> = [
  Extract<Level, { differ: unknown }>,
] extends [never]
  ? OneType<Seen | Level, Seen> extends true
    ? never
    : Depth["length"] extends LastLevel
      ? GaveUp
      : Descend<Step<Level>, Seen | Level, [...Depth, 0]>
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

/** The next level: for each pair, the pairs inside it, or its mismatch. */
type Step<Level> =
  Level extends Pair<infer A, infer B, infer At, infer InSignature>
    ? OneType<A, B> extends true
      ? never
      : OrElse<Inside<A, B, InSignature>, Mismatch<A, B, At>>
    : never;

type OrElse<Next, Otherwise> = Next extends false ? Otherwise : Next;

/** The pairs one level further in. `false` is among them if the two differ on this level. */
type Inside<A, B, InSignature> = [Extreme<A>, Extreme<B>] extends [false, false]
  ? Identical<Primitives<A>, Primitives<B>> extends true
    ? Objects<Exclude<A, Primitive>, Exclude<B, Primitive>, InSignature>
    : false
  : Extreme<A> extends Extreme<B>
    ? never
    : false;

/**
 * The primitive members of a union, in a form that `Identical` can compare. The added tuple makes
 * an enum an ordinary union of its members. It also records `null` and `undefined`, which a union
 * drops without `strictNullChecks`.
 */
type Primitives<T> = Extract<T, Primitive> | [Identical<T, null>, Identical<T, undefined>];

/** Pairs up the object members of two unions. */
type Objects<A, B, InSignature> = [Single<A>, Single<B>] extends [true, true]
  ? Parts<A, B, InSignature>
  :
      | (A extends unknown ? PartsOfEach<A, Counterparts<A, B>, InSignature> : never)
      | (B extends unknown ? PartsOfEach<Counterparts<B, A>, B, InSignature> : never);

/** Whether `T` is one type, and no union. */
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

/**
 * The members of a union that `T` must equal: `T` itself if it is there, or else those identical to
 * it, or else those with the same keys that are assignable both ways.
 */
type Counterparts<T, Union> = [Itself<T, Union>] extends [never]
  ? [IdenticalMembers<T, Union>] extends [never]
    ? SimilarMembers<T, Union>
    : IdenticalMembers<T, Union>
  : T;

type Itself<T, Union> = Union extends unknown
  ? OneType<T, Union> extends true
    ? Union
    : never
  : never;

type IdenticalMembers<T, Union> =
  SimilarMembers<T, Union> extends infer Each
    ? Each extends unknown
      ? Identical<T, Each> extends true
        ? Each
        : never
      : never
    : never;

type SimilarMembers<T, Union> = Union extends T
  ? [T, SameOutline<T, Union>] extends [Union, true]
    ? Union
    : never
  : never;
