/**
 * A limit of the compiler that `--unlimited` lifts. The classic compiler gives up at 1,000 tail
 * calls, 100 levels of nested instantiations, 5,000,000 instantiations for one declaration or
 * expression, 10,000 elements of a tuple, and 100,000 combinations in a union.
 */
export type Limit = "tail calls" | "nesting" | "instantiations" | "tuple size" | "union size";

/** The codes of the errors that the classic compiler reports for those limits. */
export const LIFTABLE_CODES: ReadonlySet<number> = new Set([2589, 2590, 2799, 2800]);

/**
 * Where a lifted compiler has no limits. The compiler also tries each call in a generic
 * declaration before it has values for the parameters, and such a trial can be endless although
 * every real call ends. So "real calls" keeps the limits for those trials, and "all calls" lifts
 * them there too.
 */
export type Lifting = "real calls" | "all calls";

/** The native compiler's codes for calls that nest too deeply, where it can name the aliases. */
export const NESTED_CALLS = new Set([5114, 5115]);
