import type { Checker, Shape, Type } from "../../compiler/checker.ts";
import { compareShapes } from "./shapes.ts";
import { type Difference, mismatch, type Rules, type Walk } from "./walk.ts";

/** How many unfoldings a pass may make in all. Under a type parameter, a type that unfolds at all seldom has an end. */
const BUDGET = { plain: 30_000, generic: 500 };

/** What each pair outside all unfoldings adds to the budget, so that a wide type is never cut for its width. */
const EARNED = 8;

export interface Pass extends Walk {
  /** Whether a higher limit would let a pass see more. */
  couldSeeMore(): boolean;
}

/** The latest pair of one kind on the path from the root. */
interface Nesting {
  actual: number;
  expected: number;
  repeats: number;
}

/** One comparison. Where a kind of type unfolds inside itself more than `limit` times, the rest counts as the same. */
export function comparePass(checker: Checker, rules: Rules, limit: number): Pass {
  // Pairs that are being compared, or were found to be the same if those are.
  const assumed = new Set<string>();
  const trail: string[] = [];
  const different = new Map<string, Difference>();
  const nestings = new Map<unknown, Map<unknown, Nesting | undefined>>();
  let bound = new Map<Type, Type>();
  const cuts = { plain: 0, generic: 0 };
  const left = { ...BUDGET };
  let unfolding = 0;
  const isSeenThrough = ({ noInfer }: { noInfer: boolean }): boolean =>
    !noInfer || rules === "identity";

  function compare(actualType: Type, expectedType: Type): Difference | undefined {
    if (actualType === expectedType) return undefined;
    const [actual, expected] = [checker.shape(actualType), checker.shape(expectedType)];
    if (actual.kind === "error" || expected.kind === "error") {
      const isAny = (shape: Shape): boolean =>
        shape.kind === "error" || atomOf(shape) === "keyword any";
      return isAny(actual) && isAny(expected) ? undefined : UNRESOLVED;
    }
    if (actual.kind === "substitution" && isSeenThrough(actual))
      return compare(actual.type, expectedType);
    if (expected.kind === "substitution" && isSeenThrough(expected))
      return compare(actualType, expected.type);
    if (actual.kind === "typeParameter" && expected.kind === "typeParameter") {
      const [own, wanted] = [declared(actualType), declared(expectedType)];
      const same =
        own === wanted || bound.get(own) === wanted || (actual.isThis && expected.isThis);
      return same ? undefined : mismatch(actualType, expectedType);
    }
    const [own, wanted] = [atomOf(actual), atomOf(expected)];
    if (own && wanted) return own === wanted ? undefined : mismatch(actualType, expectedType);

    const key = `${actualType.id} ${expectedType.id}`;
    if (assumed.has(key) || different.has(key)) return different.get(key);
    const mark = trail.push(key) - 1;
    assumed.add(key);
    const found = unfold(actualType, expectedType);
    if (!found) return undefined;
    for (const each of trail.splice(mark)) assumed.delete(each);
    if (bound.size === 0) different.set(key, found);
    return found;
  }

  /** Inside a distributive condition, the native compiler puts a copy in place of the type parameter. */
  function declared(type: Type): Type {
    const shape = checker.shape(type);
    if (shape.kind !== "typeParameter" || bound.has(type) || [...bound.values()].includes(type))
      return type;
    const constraint = shape.constraint();
    const original = constraint && checker.shape(constraint);
    return constraint && original?.kind === "typeParameter" && original.name === shape.name
      ? declared(constraint)
      : type;
  }

  /** A type without an end keeps making new types of its own kind, and a new type has a higher id. */
  function unfold(actual: Type, expected: Type): Difference | undefined {
    const [own, wanted] = [originOf(checker.shape(actual)), originOf(checker.shape(expected))];
    const row = nestings.get(own) ?? new Map<unknown, Nesting | undefined>();
    nestings.set(own, row);
    const outer = row.get(wanted);
    const repeated =
      outer !== undefined && (actual.id > outer.actual || expected.id > outer.expected);
    const repeats = (outer?.repeats ?? 0) + Number(repeated);
    const account = bound.size > 0 ? "generic" : "plain";
    if (repeated && (repeats > limit || left[account]-- <= 0)) return void cuts[account]++;
    row.set(wanted, {
      actual: Math.max(actual.id, outer?.actual ?? 0),
      expected: Math.max(expected.id, outer?.expected ?? 0),
      repeats,
    });
    if (unfolding === 0 && !repeated) left[account] += EARNED;
    unfolding += Number(repeated);
    const found = compareShapes(walk, actual, expected);
    unfolding -= Number(repeated);
    row.set(wanted, outer);
    return found;
  }

  const walk: Pass = {
    checker,
    rules,
    compare,
    cuts: () => cuts.plain + cuts.generic,
    couldSeeMore: () =>
      (cuts.plain > 0 && left.plain > 0) || (cuts.generic > 0 && left.generic > 0),
    binding(actual, expected, body) {
      if (actual.length === 0) return body();
      const outer = bound;
      bound = new Map([
        ...outer,
        ...actual.map((type, index) => [type, expected[index] as Type] as const),
      ]);
      const found = body();
      bound = outer;
      return found;
    },
  };
  return walk;
}

const UNRESOLVED: Difference = {
  path: [],
  reason: () => "the compiler could not compute this type, and carries on with any",
  unresolved: true,
};

/** All that there is to a type without parts, in a form that `===` compares. */
function atomOf(shape: Shape): unknown {
  if (shape.kind === "keyword") return `keyword ${shape.keyword}`;
  if (shape.kind === "literal") return `${typeof shape.value} ${shape.value}`;
  return shape.kind === "enum" || shape.kind === "uniqueSymbol" ? shape.name : undefined;
}

function originOf(shape: Shape): unknown {
  return ("name" in shape && shape.name) || shape.kind;
}
