import type { Identical, Interchangeable, List, OneType } from "./identity.ts";

/** Two parts still to compare. `InSignature` says that the way to them led through a function. */
export interface Pair<A, B, At, InSignature> {
  compare: [A, B, At, InSignature];
}

/**
 * The pairs that two object types are made of. Neither may be a union. `false` is among the pairs
 * if the types do not line up.
 */
export type Parts<A, B, InSignature> =
  OneType<A, B> extends true
    ? never
    : false extends SameOutline<A, B> | SamePrivateMembers<A, B> | SameMarkedArguments<A, B>
      ? false
      : Blank<A> extends readonly (0 | undefined)[]
        ? Elements<A, B, InSignature>
        : [Promised<A>, Promised<B>] extends [[infer ValueA], [infer ValueB]]
          ? Pair<ValueA, ValueB, "the awaited type", InSignature>
          : Properties<A, B, KeyGroups<A>, InSignature> | Signatures<A, B, InSignature>;

/** Whether the keys and their modifiers agree. The test with a string tells `{}` from `object`. */
export type SameOutline<A, B> = [
  Identical<[Blank<A>], [{ [Key in keyof B]: 0 }]>,
  Interchangeable<Blank<A>, Blank<B>>,
  Identical<IsReadonlyDictionary<A>, IsReadonlyDictionary<B>>,
  Identical<"" extends A ? 1 : 0, "" extends B ? 1 : 0>,
] extends true[]
  ? true
  : false;

/** On older compilers a mapped type loses the `readonly` of an index signature. */
type IsReadonlyDictionary<T> = string extends keyof T
  ? Identical<T, { readonly [key: string]: T[keyof T] }>
  : false;

/**
 * Private members and signatures have no key, so a type has one of them if its keys alone do not
 * satisfy it. Signatures are compared later. Types with private members have to be identical.
 */
type SamePrivateMembers<A, B> = [KeysAsNever<A>, KeysAsNever<B>] extends [A, B]
  ? true
  : [A] extends [Callable]
    ? Interchangeable<A, B>
    : Identical<A, B>;

/**
 * An argument for an `in` or `out` parameter counts even if no member shows it. Then each type is
 * identical to a copy of its members, and so are the two copies, but the types are not.
 */
type SameMarkedArguments<A, B> =
  Identical<A, Copy<A>> extends false
    ? true
    : Identical<B, Copy<B>> extends false
      ? true
      : Identical<Copy<A>, Copy<B>> extends false
        ? true
        : Identical<A, B>;

type Copy<T> = { [Key in keyof T]: T[Key] };
type KeysAsNever<T> = { [Key in keyof T]: never };
type Blank<T> = { [Key in keyof T]: 0 };

type Promised<T> =
  T extends Promise<infer Value> ? (Identical<T, Promise<Value>> extends true ? [Value] : []) : [];

/**
 * The keys of `T` in three overlapping groups. In a single union, the key of an index signature
 * would absorb the names and patterns that it covers.
 */
type KeyGroups<T> =
  | [keyof T]
  | [keyof { [Key in keyof T as string extends Key ? never : Key]: 0 }]
  | [keyof { [Key in keyof T as Record<never, 0> extends Record<Key, 0> ? never : Key]: 0 }];

type Properties<A, B, Groups, InSignature> = Groups extends [infer Key]
  ? Key extends unknown
    ? Pair<Property<A, Key>, Property<B, Key>, Key, InSignature>
    : never
  : never;

/** The type of a property, however its key is spelled in `T`. */
export type Property<T, Key> = Key extends keyof T ? T[Key] : T[Spelling<keyof T, Key> & keyof T];

/** Those of `Keys` that name the same property as `Key`, as `1`, `"1"` and an enum's `1` do. */
export type Spelling<Keys, Key> = Keys extends string | number
  ? Key extends string | number
    ? `${Key}` extends `${Keys}`
      ? Keys
      : never
    : never
  : never;

/** Pairs up the elements of arrays or tuples: from the start, then from the end, then the rest. */
type Elements<A, B, InSignature, Found = never> =
  number extends Property<A, "length">
    ? "0" extends keyof A
      ? [A, B] extends [readonly [unknown?, ...infer RestA], readonly [unknown?, ...infer RestB]]
        ? Elements<
            RestA,
            RestB,
            InSignature,
            Found | Pair<Property<A, 0>, Property<B, 0>, "an element", InSignature>
          >
        : false
      : [A, B] extends [
            readonly [...infer RestA, infer LastA],
            readonly [...infer RestB, infer LastB],
          ]
        ? Elements<RestA, RestB, InSignature, Found | Pair<LastA, LastB, "an element", InSignature>>
        : Found | Pair<Property<A, number>, Property<B, number>, "an element", InSignature>
    : Properties<A, B, [Extract<keyof A, `${number}`>], InSignature>;

/**
 * Types cannot take generic, overloaded or guarding signatures apart, so those have to be
 * identical. Identical signatures are entered only once on each path, because the methods of a
 * fluent interface would lead to new types for ever.
 */
type Signatures<A, B, InSignature> = [Extract<A | B, Callable>] extends [never]
  ? never
  : [Identical<A, B>, InSignature] extends [true, true]
    ? Pair<ThisParameterType<A>, ThisParameterType<B>, "this", true>
    : true extends
          | Identical<A, B>
          | ([Plain<A>, Plain<B>] extends ["call", "call"] | ["new", "new"] ? true : false)
      ?
          | Pair<ThisParameterType<A>, ThisParameterType<B>, "this", true>
          | Pair<Signature<A>[0], Signature<B>[0], "the parameters", true>
          | Pair<Signature<A>[1], Signature<B>[1], "the return type", true>
      : false;

// biome-ignore lint/complexity/noBannedTypes: every function and class extends it
export type Callable = Function;

type Signature<T> = T extends (...args: infer Takes extends List) => infer Gives
  ? [Takes, Gives]
  : T extends abstract new (
        ...args: infer Takes extends List
      ) => infer Gives
    ? [Takes, Gives]
    : [never, never];

/** The kind of signature that `T` is, if it has only parameters and a return type. */
type Plain<T> =
  Signature<T> extends [infer Takes extends List, infer Gives]
    ? Identical<T, (...args: Takes) => Gives> extends true
      ? "call"
      : Identical<T, new (...args: Takes) => Gives> extends true
        ? "new"
        : false
    : false;
