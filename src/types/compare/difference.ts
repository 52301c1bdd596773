import type { Type } from "../../compiler/checker.ts";

/** The first place where two types differ. */
export interface Difference {
  /** The steps from the root, such as `.user`, `.tags` and `[1]`. */
  path: readonly string[];
  /** What is wrong there. `print` gives the text of a type. */
  reason(print: (type: Type) => string): string;
  /** Set where there is no answer: the types are shown neither to be the same nor to differ. */
  unresolved?: boolean;
}

export function mismatch(actual: Type, expected: Type): Difference {
  return { path: [], reason: (print) => `${print(actual)} is not ${print(expected)}` };
}

export function because(reason: string): Difference {
  return { path: [], reason: () => reason };
}

/**
 * Puts a step in front of a difference's path. Give the step as a function if its text costs a
 * question to the compiler, because most differences are never shown.
 */
export function under(
  step: string | (() => string),
  found: Difference | undefined,
): Difference | undefined {
  if (!found) return undefined;
  return {
    reason: found.reason,
    get path() {
      return [typeof step === "string" ? step : step(), ...found.path];
    },
  };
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

/** Compares whether both sides have a modifier such as `readonly`. */
export function compareModifier(
  name: string,
  actual: boolean,
  expected: boolean,
): Difference | undefined {
  if (actual === expected) return undefined;
  return because(actual ? `is ${name}, and should not be` : `is not ${name}, and should be`);
}

/** Compares how many of something both sides have. */
export function compareCount(
  noun: string,
  actual: readonly unknown[],
  expected: readonly unknown[],
): Difference | undefined {
  if (actual.length === expected.length) return undefined;
  const plural = actual.length === 1 ? "" : "s";
  return because(`has ${actual.length} ${noun}${plural}, not ${expected.length}`);
}
