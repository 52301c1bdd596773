import type { Type } from "../../compiler/checker.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import { because, compareModifier, type Difference, mismatch } from "./difference.ts";
import type { Element } from "./parameters.ts";
import { compareSets } from "./sets.ts";
import type { Walk } from "./walk.ts";

const FORMS = { required: "required", optional: "optional", rest: "a rest", variadic: "a spread" };

export function compareElement(
  walk: Walk,
  actual: Element,
  expected: Element,
): Difference | undefined {
  if (actual.form !== expected.form) {
    return because(`is ${FORMS[actual.form]}, not ${FORMS[expected.form]}`);
  }
  if (actual.form !== "optional" && !actual.hasDefault && !expected.hasDefault) {
    return walk.compare(actual.type, expected.type);
  }

  const { checker } = walk;
  const withoutUndefined = ({ type }: Element): Type[] =>
    unionMembers(checker, type).filter((member) => !isKeyword(checker, member, "undefined"));
  const holdsUndefined = (member: Type): boolean =>
    ["undefined", "any", "unknown"].some((keyword) => isKeyword(checker, member, keyword));
  const takesUndefined = ({ type, form, hasDefault = false }: Element): boolean =>
    form === "optional" || hasDefault || unionMembers(checker, type).some(holdsUndefined);

  const whole = mismatch(actual.type, expected.type);
  return (
    compareSets(walk, withoutUndefined(actual), withoutUndefined(expected), whole) ??
    compareModifier("allowed to be undefined", takesUndefined(actual), takesUndefined(expected))
  );
}

/**
 * Under exactOptionalPropertyTypes, `[1?]` and `[(1 | undefined)?]` differ. The element's type
 * holds `undefined` in both, so it takes the tuple's property to tell.
 */
export function compareExactOptional(
  walk: Walk,
  tuples: [Type, Type],
  index: number,
): Difference | undefined {
  if (walk.rules === "tstyche") return undefined;

  const [actual, expected] = tuples.map((tuple) =>
    walk.checker.members(tuple).properties.find(({ name }) => name.name === String(index)),
  );
  // An element after a spread of a type parameter has no fixed index, and so no property.
  return actual && expected && walk.compare(actual.type(), expected.type());
}
