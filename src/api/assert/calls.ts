// Types cannot make a call, so two checks stand in for one.
// - Assigning the function to one that takes the arguments. This infers type parameters, but lets
//   surplus arguments through, and replaces the type parameters of overloads by `any`.
// - Assigning the arguments to each overload's parameters. This counts the arguments, but sees
//   type parameters as their constraints.
import type { Extreme, Identical, List, Primitive, Void } from "./identity.ts";
import type { IsOverloaded, Overloads, Taken } from "./overloads.ts";

/** Whether `T` can be called with each argument list in `Args`, or why types cannot tell. */
export type Accepts<T, Args extends List> = Worst<
  Args extends unknown ? OfUnion<T extends unknown ? AcceptsOne<T, [...Args]> : never> : never
>;

type Undecidable = "types cannot call generic overloads; use toBeCallableWith from dtsr/test";

/** The verdict when a function accepts the first arguments, but has no parameters for the rest. */
type Surplus = "surplus";

type Worst<Verdicts> = false extends Verdicts
  ? false
  : Undecidable extends Verdicts
    ? Undecidable
    : true;

/** A call of a union of functions may pass as many arguments as its longest member takes. */
type OfUnion<Verdicts> = [Verdicts] extends [Surplus] ? false : Exclude<Verdicts, Surplus>;

type AcceptsOne<T, Args extends unknown[]> = T extends (this: Void, ...args: Args) => unknown
  ? IsOverloaded<T> extends true
    ? AcceptsOverloaded<Args, CallableLists<Overloads<T>>>
    : AcceptsSingle<Args, Readonly<Taken<T>>>
  : false;

/** The parameter lists of the overloads that need no `this`. */
type CallableLists<Each> = Each extends { takes: infer Takes extends List; this: infer This }
  ? [Void] extends [This]
    ? Takes
    : never
  : never;

/** Without `strictFunctionTypes`, assigning the function also lets wider arguments through. */
type AcceptsSingle<Args, Takes> = Args extends Takes
  ? true
  : HasRightCount<Args, Takes> extends true
    ? HasStrictFunctionTypes
    : Surplus;

type HasRightCount<Args, Takes> = { [Index in keyof Args]: never } extends Takes ? true : false;

type HasStrictFunctionTypes = ((value: 1) => void) extends (value: 1 | 2) => void ? false : true;

type AcceptsOverloaded<Args extends unknown[], Lists extends List> = [
  Fitting<Args, Lists>,
] extends [never]
  ? MayFitByInference<Args, Lists> extends true
    ? Undecidable
    : false
  : false extends MayConflict<Args, Fitting<Args, Lists>>
    ? true
    : Undecidable;

type Fitting<Args, Lists> = Lists extends unknown
  ? Args extends Readonly<Lists>
    ? Lists
    : never
  : never;

/**
 * Whether a call that no overload accepts may still compile through inference. It is asked once the
 * function as a whole has taken the arguments. Either a shorter overload ignored some, or a type
 * parameter took what its constraint does not, such as a callback or a key.
 */
type MayFitByInference<Args extends unknown[], Lists extends List> = Args extends Primitive[]
  ? false
  : true extends (
        Lists extends unknown
          ? ((...args: Lists) => void) extends (...args: Args) => void
            ? true
            : false
          : never
      )
    ? false
    : HasRightCount<Args, Readonly<Lists>>;

/**
 * Whether the arguments may disagree about a type parameter. `<T>(a: T, b: T)` is seen here as
 * `(a: unknown, b: unknown)`, which takes `1` and `"a"` although the real call does not.
 */
type MayConflict<Args, Lists> = Lists extends unknown
  ? OpenArguments<Args, Lists> extends [infer First, infer Second, ...infer Rest]
    ? [Identical<First, Second>, Rest] extends [true, []]
      ? false
      : true
    : false
  : never;

/** What the arguments give to the parameters of type `unknown` or `unknown[]`. */
type OpenArguments<Args, Takes> = [Args, Required<Takes>] extends [
  [infer Argument, ...infer MoreArgs],
  readonly [infer Parameter, ...infer MoreTakes],
]
  ? [...OpenArgument<Argument, Parameter>, ...OpenArguments<MoreArgs, MoreTakes>]
  : [];

type OpenArgument<Argument, Parameter> =
  Extreme<Parameter> extends "unknown"
    ? [Argument]
    : [Argument, Parameter] extends [readonly (infer Given)[], readonly (infer Wanted)[]]
      ? Extreme<Wanted> extends "unknown"
        ? [Given]
        : []
      : [];
