import type { Type } from "../../compiler/checker.ts";
import type { Difference } from "./difference.ts";
import type { Walk } from "./walk.ts";

/**
 * Compares the members of unions or intersections, where neither order nor repetition counts.
 * `whole` is the result if the two have no member in common.
 */
export function compareSets(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
  whole: Difference,
): Difference | undefined {
  const { extra, missing } = findUnmatched(walk, actual, expected);
  if (extra.length === 0 && missing.length === 0) return undefined;

  if (extra.length === 1 && missing.length === 1) {
    return walk.compare(extra[0] as Type, missing[0] as Type) ?? whole;
  }
  if (extra.length === actual.length) return whole;
  return {
    path: [],
    reason(print) {
      const has = extra.length > 0 ? [`has the extra ${listMembers(extra, print)}`] : [];
      const lacks = missing.length > 0 ? [`lacks the ${listMembers(missing, print)}`] : [];
      return [...has, ...lacks].join(" and ");
    },
  };
}

function findUnmatched(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): { extra: Type[]; missing: Type[] } {
  const [actualSet, expectedSet] = [new Set(actual), new Set(expected)];
  const onlyActual = actual.filter((type) => !expectedSet.has(type));
  const onlyExpected = expected.filter((type) => !actualSet.has(type));

  const matched = new Set<Type>();
  const extra = onlyActual.filter((type, index) => {
    const matches = (other: Type): boolean => !walk.compare(type, other);
    // Two spellings of a union mostly have one order, so the member in the same place goes first.
    const inSamePlace = onlyExpected[index];
    const match = inSamePlace && matches(inSamePlace) ? inSamePlace : expected.find(matches);
    if (match) matched.add(match);
    return !match;
  });

  const missing = onlyExpected.filter(
    (type) => !matched.has(type) && actual.every((own) => walk.compare(own, type)),
  );
  return { extra, missing };
}

function listMembers(types: readonly Type[], print: (type: Type) => string): string {
  return `member${types.length === 1 ? "" : "s"} ${types.map(print).join(", ")}`;
}
