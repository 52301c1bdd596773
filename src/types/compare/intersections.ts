import type { Name, Type } from "../../compiler/checker.ts";
import { compareCount, type Difference, mismatch } from "./difference.ts";
import { keyOf } from "./keys.ts";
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
  // First try to match the parts in order. A loose match is not enough, because such parts can
  // still add up to different objects, for example through `this`.
  if (walk.attempt(() => comparePartsInOrder(walk, actual, expected), ["loose"])) return undefined;

  const whole = mismatch(...types);
  const isObject = (type: Type): boolean => isObjectKind(walk.checker.shape(type));
  const others = (parts: readonly Type[]): Type[] => parts.filter((part) => !isObject(part));
  if (actual.some(isObject) !== expected.some(isObject)) return whole;
  if (compareSets(walk, others(actual), others(expected), whole)) return whole;
  if (!actual.some(isObject)) return undefined;

  walk.noteLooseMatch();
  return compareObjects(walk, ...types, findSettledKeys(walk, actual, expected));
}

/**
 * The keys that come only from an interface or class that is a part of both sides. Their members
 * differ in nothing but `this`, and following that through a fluent interface would have no end.
 */
function findSettledKeys(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): Set<string> {
  const { checker } = walk;
  const keysOf = (part: Type): string[] => checker.members(part).properties.map(keyOf);
  const nameOf = (part: Type): Name | undefined => {
    const shape = checker.shape(part);
    return shape.kind === "instance" ? shape.name : undefined;
  };

  const settled = actual.flatMap((part) => {
    const name = nameOf(part);
    const match =
      name && expected.find((other) => nameOf(other) === name && !walk.compare(part, other));
    if (!match) return [];

    const rest = [
      ...actual.filter((each) => each !== part),
      ...expected.filter((each) => each !== match),
    ];
    const keysOfRest = new Set(rest.flatMap(keysOf));
    return keysOf(part).filter((key) => !keysOfRest.has(key));
  });
  return new Set(settled);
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
