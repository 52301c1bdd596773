export type Primitive = string | number | bigint | boolean | symbol | null | undefined | Void;
/** `void`, under a name that the linter allows in a union. */
export type Void = ReturnType<() => void>;
export type List = readonly unknown[];
// biome-ignore lint/suspicious/noExplicitAny: it has to be named to be detected
export type Any = any;

/**
 * The compiler's own identity. It tells `any` and modifiers apart, but also `A & B` from its merged
 * form. It overlooks `this` parameters, and whatever lies a few levels down in a recursive generic.
 */
export type Identical<A, B> =
  (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;

/** Whether these are the very same type. Only then does their union have a single member. */
export type OneType<A, B> = Identical<Box<A> | Box<B> | Pending<A | B>, Box<A> | Pending<A | B>>;

/** Always `never`, but while `T` is generic it keeps the compiler from answering too soon. */
type Pending<T> = T extends unknown ? never : never;

interface Box<T> {
  content: T;
}

/** Whether each is assignable to the other. */
export type Interchangeable<A, B> = [A] extends [B] ? ([B] extends [A] ? true : false) : false;

/** Names the three types that conditional types treat specially. Any other type gives `false`. */
export type Extreme<T> = [T] extends [never]
  ? "never"
  : Identical<T, Any> extends true
    ? "any"
    : Identical<T, unknown> extends true
      ? "unknown"
      : false;

/** Whether each of the verdicts in a union is `true`. */
export type All<Verdicts> = [Verdicts] extends [true] ? true : false;
