import type { Type } from "../../compiler/checker.ts";
import { groupAlike } from "./alike.ts";
import type { Difference } from "./difference.ts";
import type { Walk } from "./walk.ts";

/** After this many comparisons in vain, a few members without a match are enough to report. */
const SEARCH = { comparisons: 20_000, members: 2 };

/** Up to this many members, trying each against each is quick. */
const SMALL = 12;

/** The members of one side that have no match. The search for more may have been given up. */
interface Unmatched {
  types: Type[];
  isComplete: boolean;
}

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
  const unmatched = findUnmatched(walk, actual, expected);
  const [extra, missing] = [unmatched.extra.types, unmatched.missing.types];
  if (extra.length === 0 && missing.length === 0) return undefined;

  if (extra.length === 1 && missing.length === 1) {
    return walk.compare(extra[0] as Type, missing[0] as Type) ?? whole;
  }
  if (extra.length === actual.length) return whole;
  return {
    path: [],
    reason(print) {
      const list = (verb: string, { types, isComplete }: Unmatched): string[] => {
        const members = `member${types.length === 1 ? "" : "s"} ${types.map(print).join(", ")}`;
        return types.length > 0
          ? [`${verb} ${members}${isComplete ? "" : " (and maybe more)"}`]
          : [];
      };
      const has = list("has the extra", unmatched.extra);
      return [...has, ...list("lacks the", unmatched.missing)].join(" and ");
    },
  };
}

function findUnmatched(
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): Record<"extra" | "missing", Unmatched> {
  const [actualSet, expectedSet] = [new Set(actual), new Set(expected)];
  const own = new Set(actual.filter((type) => !expectedSet.has(type)));
  const wanted = new Set(expected.filter((type) => !actualSet.has(type)));

  // In a large union, confirm each loose match with the compiler at once. Asking it about the two
  // whole unions later would make it try each member against each.
  const compare = own.size > SMALL ? walk.compareAndConfirm : walk.compare;

  /** Takes two members off the lists if they are the same. */
  function matches(type: Type, other: Type | undefined): boolean {
    if (!other || compare(type, other)) return false;
    own.delete(type);
    wanted.delete(other);
    return true;
  }

  // First pair the members by position, since equal unions mostly have the same order. In a large
  // union, stop at a comparison that was cut off, which does not show that the orders agree.
  const inOrder = [...wanted];
  const refused = own.size > SMALL ? (["unfinished"] as const) : [];
  for (const [at, type] of [...own].entries()) {
    const other = inOrder[at];
    if (!other || !walk.attempt(() => compare(type, other), refused)) break;
    own.delete(type);
    wanted.delete(other);
  }

  // Then pair the members that look alike. Repeat while that helps, since fewer group better.
  for (let left = Infinity; own.size > SMALL && own.size < left * 0.9; ) {
    left = own.size;
    for (const group of groupAlike(walk.checker, [...own], [...wanted])) {
      const others = group.expected;
      // A large group means that grouping failed, and is not worth a search of its own.
      const count = Math.min(others.length, SMALL);
      for (const [at, type] of group.actual.entries()) {
        let tried = 0;
        while (tried < count && !matches(type, others[(at + tried) % others.length])) tried++;
      }
    }
  }

  const extra = search(own, expected, matches);
  const missing = search(wanted, actual, (type, other) => matches(other, type));
  return { extra, missing };
}

/** Tries each of `members` against all `others`. */
function search(
  members: ReadonlySet<Type>,
  others: readonly Type[],
  matches: (member: Type, other: Type) => boolean,
): Unmatched {
  const types: Type[] = [];
  for (const member of members) {
    const isEnough =
      types.length >= SEARCH.members && types.length * others.length > SEARCH.comparisons;
    if (isEnough) return { types, isComplete: false };
    if (!others.some((other) => matches(member, other))) types.push(member);
  }
  return { types, isComplete: true };
}
