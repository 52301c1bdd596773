import type { TupleElement, Type } from "../../compiler/checker.ts";
import { isKeyword, unionMembers } from "../unions.ts";
import { compareSets } from "./sets.ts";
import { because, type Difference, mismatch, modifier, type Walk } from "./walk.ts";

/** An element of a tuple, or a parameter. */
export interface Element extends TupleElement {
  /** Set for a parameter with a default value, which takes undefined though its type does not say so. */
  defaulted?: boolean;
}

const FORMS = { required: "required", optional: "optional", rest: "a rest", variadic: "a spread" };

export function compareElement(
  walk: Walk,
  actual: Element,
  expected: Element,
): Difference | undefined {
  if (actual.form !== expected.form)
    return because(`is ${FORMS[actual.form]}, not ${FORMS[expected.form]}`);
  if (actual.form !== "optional" && !actual.defaulted && !expected.defaulted) {
    return walk.compare(actual.type, expected.type);
  }
  const { checker } = walk;
  const isUndefined = (type: Type): boolean => isKeyword(checker, type, "undefined");
  const defined = ({ type }: Element): Type[] =>
    unionMembers(checker, type).filter((each) => !isUndefined(each));
  const mayLack = ({ type, form, defaulted }: Element): boolean =>
    form === "optional" ||
    defaulted === true ||
    unionMembers(checker, type).some((each) =>
      ["undefined", "any", "unknown"].some((k) => isKeyword(checker, each, k)),
    );
  return (
    compareSets(walk, defined(actual), defined(expected), mismatch(actual.type, expected.type)) ??
    modifier("allowed to be undefined", mayLack(actual), mayLack(expected))
  );
}

/** Under exactOptionalPropertyTypes, only its property tells whether an optional element of a tuple takes undefined. */
export function compareStated(
  walk: Walk,
  tuples: [Type, Type],
  index: number,
): Difference | undefined {
  if (walk.rules === "tstyche") return undefined;
  const [actual, expected] = tuples.map((tuple) =>
    walk.checker.members(tuple).properties.find(({ name }) => name.name === String(index)),
  );
  return actual && expected && walk.compare(actual.type(), expected.type());
}
