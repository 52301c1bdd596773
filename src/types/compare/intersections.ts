import type { Type } from "../../compiler/checker.ts";
import { compareCount, type Difference, mismatch } from "./difference.ts";
import { compareObjects, isObjectKind } from "./objects.ts";
import { compareSets } from "./sets.ts";
import { compareArguments, type Walk } from "./walk.ts";

/**
 * Compares two types, given as their parts, of which at least one is an intersection. The object
 * parts count as the one object that they add up to. Each other part needs a match of its own.
 */
export function compareIntersections(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
  types: [Type, Type],
): Difference | undefined {
  // Parts that match only loosely can add up to different objects, as they do through `this`.
  if (walk.attempt(() => comparePartsInOrder(walk, actual, expected), ["loose"])) return undefined;

  const whole = mismatch(...types);
  const isObject = (type: Type): boolean => isObjectKind(walk.checker.shape(type));
  const others = (parts: readonly Type[]): Type[] => parts.filter((part) => !isObject(part));
  if (actual.some(isObject) !== expected.some(isObject)) return whole;
  if (compareSets(walk, others(actual), others(expected), whole)) return whole;
  if (!actual.some(isObject)) return undefined;

  walk.noteLooseMatch();
  return compareObjects(walk, ...types);
}

function comparePartsInOrder(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): Difference | undefined {
  if (actual.length === expected.length) return compareArguments(walk, actual, expected);

  const [own, wanted] = [withoutRepeats(walk, actual), withoutRepeats(walk, expected)];
  return compareCount("part", own, wanted) ?? compareArguments(walk, own, wanted);
}

function withoutRepeats(walk: Walk, parts: readonly Type[]): Type[] {
  return parts.filter((part, at) =>
    parts.slice(0, at).every((earlier) => walk.compare(earlier, part)),
  );
}
