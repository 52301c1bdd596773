import type { Property } from "../../compiler/checker.ts";
import { isIdentifier } from "../../quote.ts";

/** A text that two properties share if they have the same key. */
export function keyOf(property: Property): string {
  return `${property.keyKind} ${property.name.name}`;
}

/** The step of a path to a property: `.name`, `["a b"]`, `[0]` or `[Symbol.iterator]`. */
export function stepTo(property: Property): string {
  const key = property.printedKey();
  if (isIdentifier(key) || property.keyKind === "private") return `.${key}`;
  return key.startsWith("[") ? key : `[${key}]`;
}
