import type { Checker, Type } from "../../compiler/checker.ts";

/** The first place where two types part. */
export interface Difference {
  /** The steps from the root, such as `.user`, `.tags` and `[1]`. */
  path: readonly string[];
  /** What is wrong there. `print` gives the text of a type. */
  reason(print: (type: Type) => string): string;
  /** Set where a type could not be computed, so that the two are neither the same nor different. */
  unresolved?: boolean;
}

/**
 * `exact`: all of the structure counts. `identity`: the compiler's identity relation. `tstyche`: as `exact`, but blind
 * to unused type parameters, to the branches of a condition that waits for one, and to undefined in an optional element.
 */
export type Rules = "exact" | "identity" | "tstyche";

/** The state of one comparison, for the functions that each compare one kind of type. */
export interface Walk {
  checker: Checker;
  rules: Rules;
  compare(actual: Type, expected: Type): Difference | undefined;
  /** Runs `body` with each of the type parameters standing for its counterpart. */
  binding(
    actual: readonly Type[],
    expected: readonly Type[],
    body: () => Difference | undefined,
  ): Difference | undefined;
  /** How often a type without an end has been left unfinished. */
  cuts(): number;
}

export function mismatch(actual: Type, expected: Type): Difference {
  return { path: [], reason: (print) => `${print(actual)} is not ${print(expected)}` };
}

export function because(reason: string): Difference {
  return { path: [], reason: () => reason };
}

/** A difference, seen from one step further out. */
export function under(
  step: string | (() => string),
  found: Difference | undefined,
): Difference | undefined {
  // A step's text can cost a question to the compiler, and most differences are never shown.
  return (
    found && {
      reason: found.reason,
      unresolved: found.unresolved,
      get path() {
        return [typeof step === "string" ? step : step(), ...found.path];
      },
    }
  );
}

/** The first difference that `find` gives for an item. */
export function first<Item>(
  items: readonly Item[],
  find: (item: Item, index: number) => Difference | undefined,
): Difference | undefined {
  for (const [index, item] of items.entries()) {
    const found = find(item, index);
    if (found) return found;
  }
  return undefined;
}

/** A difference in a modifier such as `readonly`. */
export function modifier(name: string, actual: boolean, expected: boolean): Difference | undefined {
  if (actual === expected) return undefined;
  return because(actual ? `is ${name}, and should not be` : `is not ${name}, and should be`);
}

/** A difference in how many of something there are. */
export function count(
  noun: string,
  actual: readonly unknown[],
  expected: readonly unknown[],
): Difference | undefined {
  if (actual.length === expected.length) return undefined;
  return because(
    `has ${actual.length} ${noun}${actual.length === 1 ? "" : "s"}, not ${expected.length}`,
  );
}

/** Compares a part that either side may lack. */
export function optionally(
  walk: Walk,
  actual: Type | undefined,
  expected: Type | undefined,
): Difference | undefined {
  if (actual && expected) return walk.compare(actual, expected);
  if (actual) return { path: [], reason: (print) => `${print(actual)} is not expected` };
  return expected && { path: [], reason: (print) => `${print(expected)} is missing` };
}
