import type { Checker, Shape, Type } from "../../compiler/checker.ts";
import { type Difference, first, under } from "./difference.ts";

/**
 * What counts as a difference.
 * - `exact`: all of the structure.
 * - `identity`: what the compiler's identity relation looks at.
 * - `tstyche`: as `exact`, but without what TSTyche overlooks: unused type parameters, the branches
 *   of a generic condition, `undefined` in an optional element, the visibility of a constructor
 *   and of a setter, how a generic mapped type treats modifiers and unions, `ThisType`, the marked
 *   arguments of an alias, and the order in which a call tries overloads.
 */
export type ComparisonRules = "exact" | "identity" | "tstyche";

export type ShapeOf<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/**
 * Why a pair of types that shows no difference is still not plainly the same.
 * - `loose`: the compiler may treat the two differently, like an interface and a type literal.
 * - `unfinished`: a part was cut off, or could not be computed.
 */
export type Reservation = "loose" | "unfinished";

/** One comparison in progress, as the functions for each kind of type see it. */
export interface Walk {
  checker: Checker;
  rules: ComparisonRules;
  compare(actual: Type, expected: Type): Difference | undefined;
  /**
   * Like `compare`, but asks the compiler at once whether a loosely matching pair is assignable
   * both ways. That spares asking it about the two whole types at the end.
   */
  compareAndConfirm(actual: Type, expected: Type): Difference | undefined;
  /** Runs `body` with each actual type parameter standing for the expected one in its place. */
  binding(
    actual: readonly Type[],
    expected: readonly Type[],
    body: () => Difference | undefined,
  ): Difference | undefined;
  /**
   * Tries one way to show that two types are the same. It succeeds if `body` finds no difference,
   * and has none of the reservations in `refused`. A failed attempt leaves no trace.
   */
  attempt(body: () => Difference | undefined, refused?: readonly Reservation[]): boolean;
  /** Records that a match is `loose`. */
  noteLooseMatch(): void;
  /** How many loose matches have been recorded so far. */
  looseMatches(): number;
  /** The pairs of generic declarations that are known to differ. */
  differentGenerics: Set<string>;
  /**
   * Runs `body`, which compares the members of two instances whose arguments already match. Other
   * instances and generic methods among those members are not opened, as in the compiler, or a
   * fluent interface would have no end. What `body` assumes to be equal is forgotten afterwards.
   */
  survey(body: () => Difference | undefined): Difference | undefined;
  isSurveying(): boolean;
}

/** Compares a part that either side may lack. */
export function compareOptional(
  walk: Walk,
  actual: Type | undefined,
  expected: Type | undefined,
): Difference | undefined {
  if (actual && expected) return walk.compare(actual, expected);
  if (actual) return { path: [], reason: (print) => `${print(actual)} is not expected` };
  if (expected) return { path: [], reason: (print) => `${print(expected)} is missing` };
  return undefined;
}

/** Compares two lists of one length, place by place. */
export function compareArguments(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): Difference | undefined {
  return first(actual, (type, index) =>
    under(`<argument ${index + 1}>`, walk.compare(type, expected[index] as Type)),
  );
}
