import type { Type } from "../../compiler/checker.ts";
import { type Difference, mismatch, type Walk } from "./walk.ts";

/** Compares the members of unions or intersections, where neither order nor repetition counts. */
export function compareSets(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
  whole: Difference,
): Difference | undefined {
  const [actualSet, expectedSet] = [new Set(actual), new Set(expected)];
  const actualRest = actual.filter((type) => !expectedSet.has(type));
  const expectedRest = expected.filter((type) => !actualSet.has(type));
  const matched = new Set<Type>();
  const extra = actualRest.filter((type, index) => {
    // Two spellings of a union mostly have one order, so the member in the same place is tried first.
    const fits = (other: Type | undefined): boolean =>
      other !== undefined && !walk.compare(type, other);
    const twin = fits(expectedRest[index]) ? expectedRest[index] : expected.find(fits);
    if (twin) matched.add(twin);
    return !twin;
  });
  const missing = expectedRest.filter(
    (type) => !matched.has(type) && actual.every((own) => walk.compare(own, type)),
  );
  const [firstExtra, firstMissing] = [extra[0], missing[0]];
  if (!firstExtra && !firstMissing) return undefined;

  if (firstExtra && firstMissing) {
    const inner = walk.compare(firstExtra, firstMissing) ?? mismatch(firstExtra, firstMissing);
    if (inner.unresolved || (extra.length === 1 && missing.length === 1)) return inner;
  }
  if (extra.length === actual.length) return whole;
  return {
    path: [],
    reason: (print) =>
      [
        ...(extra.length > 0 ? [`has the extra ${members(extra, print)}`] : []),
        ...(missing.length > 0 ? [`lacks the ${members(missing, print)}`] : []),
      ].join(" and "),
  };
}

function members(types: readonly Type[], print: (type: Type) => string): string {
  return `member${types.length === 1 ? "" : "s"} ${types.map(print).join(", ")}`;
}
