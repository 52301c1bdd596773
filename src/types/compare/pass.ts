// Types can be cyclic, so a pair that is being compared is assumed to be the same wherever it turns
// up inside itself. If the pair then differs, all that was concluded meanwhile is taken back.
import type { Checker, Shape, Type } from "../../compiler/checker.ts";
import { isKeyword } from "../unions.ts";
import { type Difference, mismatch } from "./difference.ts";
import { compareMarkedAliases, matchByArguments } from "./generics.ts";
import { prefetchPairs } from "./prefetch.ts";
import { compareShapes } from "./shapes.ts";
import type { ComparisonRules, Reservation, Walk } from "./walk.ts";

/** How often, in one pass, a recursive type may be opened again inside itself. */
export const MAX_UNFOLDINGS = 30_000;

/** Types that wait for a type parameter keep all their branches, and those are often recursive. */
const DEFERRED_KINDS: readonly Shape["kind"][] = ["conditional", "mapped", "indexedAccess"];

interface PassOptions {
  rules: ComparisonRules;
  /** How deep a type may unfold inside itself before the rest is cut off. */
  depth: number;
  /** Reports a type that the compiler could not compute as a difference, which gives its path. */
  errorsDiffer?: boolean;
}

/** Counts of what leaves a pass inconclusive although it found no difference. */
interface Counts {
  cuts: number;
  errorTypes: number;
  looseMatches: number;
  /** How many of the loose matches lie in pairs that the compiler finds assignable both ways. */
  confirmed: number;
}

interface PassResult extends Counts {
  difference: Difference | undefined;
  isBudgetSpent: boolean;
}

/** Tracks recursion for two declarations, while types that come from them are being compared. */
interface Nesting {
  highestActualId: number;
  highestExpectedId: number;
  /** How often the two declarations have unfolded inside themselves. */
  depth: number;
  /** How many type parameters were bound when the innermost such pair was entered. */
  bindings: number;
}

/** Compares two types once, down to a depth. */
export function runPass(
  checker: Checker,
  actualRoot: Type,
  expectedRoot: Type,
  options: PassOptions,
): PassResult {
  const { rules } = options;
  /** The pairs that are taken to be the same, and whether each matches only loosely. */
  const assumed = new Map<string, boolean>();
  /** The keys of `assumed`, oldest first. */
  const trail: string[] = [];
  const different = new Map<string, Difference>();
  const nestings = new Map<unknown, Map<unknown, Nesting | undefined>>();
  const bound: { actual: Type; expected: Type }[] = [];
  let counts: Counts = { cuts: 0, errorTypes: 0, looseMatches: 0, confirmed: 0 };
  let budget = MAX_UNFOLDINGS;
  let isSurveying = false;

  function compare(actualType: Type, expectedType: Type): Difference | undefined {
    if (checker.isError(actualType) || checker.isError(expectedType)) {
      return compareErrorTypes(actualType, expectedType);
    }
    if (actualType === expectedType) return undefined;

    prefetchPairs(checker, () => [[actualType, expectedType]]);
    const inMarked = compareMarkedAliases(walk, actualType, expectedType);
    if (inMarked) return inMarked;
    const text = checker.plainText(actualType);
    if (text !== undefined && text === checker.plainText(expectedType)) return undefined;

    const [actual, expected] = [checker.shape(actualType), checker.shape(expectedType)];
    if (isTransparent(actual)) return compare(actual.type, expectedType);
    if (isTransparent(expected)) return compare(actualType, expected.type);
    if (actual.kind === "typeParameter" && expected.kind === "typeParameter") {
      return compareTypeParameters(actualType, expectedType);
    }

    const [actualAtom, expectedAtom] = [atomOf(actual), atomOf(expected)];
    if (actualAtom && expectedAtom) {
      return actualAtom === expectedAtom ? undefined : mismatch(actualType, expectedType);
    }
    return compareOnce(actualType, expectedType);
  }

  /** A type parameter that a condition has narrowed is still that type parameter. */
  function isTransparent(shape: Shape): shape is Shape & { kind: "substitution" } {
    return shape.kind === "substitution" && (!shape.noInfer || rules === "identity");
  }

  /**
   * Compares two types of which one is the compiler's error type. That matches `any`, and matches
   * another error type only if both are uses of the same unresolved name.
   */
  function compareErrorTypes(actual: Type, expected: Type): Difference | undefined {
    const isOneName = actual === expected && checker.alias(actual) !== undefined;
    if (isOneName || [actual, expected].some((type) => isKeyword(checker, type, "any"))) {
      return undefined;
    }
    if (options.errorsDiffer) return mismatch(actual, expected);
    counts.errorTypes++;
    return undefined;
  }

  function compareTypeParameters(actualType: Type, expectedType: Type): Difference | undefined {
    const [actual, expected] = [originalOf(actualType), originalOf(expectedType)];
    const binding = bound.findLast((each) => each.actual === actual || each.expected === expected);
    const isSame =
      actual === expected || (binding?.actual === actual && binding.expected === expected);
    return isSame ? undefined : mismatch(actualType, expectedType);
  }

  /**
   * Inside a distributive condition, the native compiler uses a copy of the type parameter.
   * https://github.com/microsoft/TypeScript/pull/64237
   */
  function originalOf(type: Type): Type {
    const shape = checker.shape(type);
    const isBound = bound.some(({ actual, expected }) => type === actual || type === expected);
    if (shape.kind !== "typeParameter" || isBound) return type;

    const constraint = shape.constraint();
    const original = constraint && checker.shape(constraint);
    const isCopy = original?.kind === "typeParameter" && original.name === shape.name;
    return constraint && isCopy ? originalOf(constraint) : type;
  }

  function compareOnce(actual: Type, expected: Type): Difference | undefined {
    const key = `${actual.id} ${expected.id}`;
    if (assumed.get(key)) counts.looseMatches++;
    if (assumed.has(key) || different.has(key)) return different.get(key);

    const before = { ...counts };
    const mark = trail.push(key) - 1;
    assumed.set(key, false);
    const found = unfold(actual, expected);
    if (!found) {
      assumed.set(key, counts.looseMatches > before.looseMatches);
      return undefined;
    }

    takeBack(mark, before);
    // Cache a difference only if no type parameter is bound. Other bindings may make it go away.
    if (bound.length === 0) different.set(key, found);
    return found;
  }

  function compareAndConfirm(actual: Type, expected: Type): Difference | undefined {
    const openBefore = counts.looseMatches - counts.confirmed;
    const found = compare(actual, expected);
    const needsCompiler = !found && counts.looseMatches - counts.confirmed > openBefore;
    if (
      needsCompiler &&
      checker.isAssignable(actual, expected) &&
      checker.isAssignable(expected, actual)
    )
      counts.confirmed = counts.looseMatches - openBefore;
    return found;
  }

  function takeBack(mark: number, earlier: Counts): void {
    for (const key of trail.splice(mark)) assumed.delete(key);
    counts = earlier;
  }

  /**
   * Compares two types part by part, and cuts off a recursion that is too deep. A type counts as a
   * repeat if it has the declaration of an enclosing type and a higher id, and so was made later.
   */
  function unfold(actual: Type, expected: Type): Difference | undefined {
    const [actualOrigin, expectedOrigin] = [originOf(checker, actual), originOf(checker, expected)];
    const row = nestings.get(actualOrigin) ?? new Map<unknown, Nesting | undefined>();
    nestings.set(actualOrigin, row);
    const outer = row.get(expectedOrigin);
    const isRepeat =
      outer !== undefined &&
      (actual.id > outer.highestActualId || expected.id > outer.highestExpectedId);
    const depth = (outer?.depth ?? 0) + Number(isRepeat);

    if (isRepeat && (depth > options.depth || budget-- <= 0)) {
      counts.cuts++;
      return undefined;
    }

    row.set(expectedOrigin, {
      highestActualId: Math.max(actual.id, outer?.highestActualId ?? 0),
      highestExpectedId: Math.max(expected.id, outer?.highestExpectedId ?? 0),
      depth,
      bindings: bound.length,
    });
    const isUnderNewTypeParameter = isRepeat && bound.length > outer.bindings;
    const mayHaveNoEnd = isRepeat || DEFERRED_KINDS.includes(checker.shape(actual).kind);
    const isProven =
      mayHaveNoEnd && matchByArguments(walk, actual, expected, isUnderNewTypeParameter);
    const found = isProven ? undefined : compareShapes(walk, actual, expected);
    row.set(expectedOrigin, outer);
    return found;
  }

  function attempt(body: () => Difference | undefined, refused: readonly Reservation[] = []) {
    const [mark, before] = [trail.length, { ...counts }];
    const found = body();
    const has: Record<Reservation, boolean> = {
      loose: counts.looseMatches > before.looseMatches,
      unfinished: counts.cuts > before.cuts || counts.errorTypes > before.errorTypes,
    };
    const succeeded = !found && !refused.some((reservation) => has[reservation]);
    if (!succeeded) takeBack(mark, before);
    return succeeded;
  }

  const walk: Walk = {
    checker,
    rules,
    compare,
    compareAndConfirm,
    attempt,
    binding(actual, expected, body) {
      const outerLength = bound.length;
      bound.push(...actual.map((type, at) => ({ actual: type, expected: expected[at] as Type })));
      const found = body();
      bound.length = outerLength;
      return found;
    },
    noteLooseMatch: () => void counts.looseMatches++,
    looseMatches: () => counts.looseMatches,
    differentGenerics: new Set(),
    survey(body) {
      const mark = trail.length;
      isSurveying = true;
      const found = body();
      isSurveying = false;
      takeBack(mark, counts);
      return found;
    },
    isSurveying: () => isSurveying,
  };

  const difference = compare(actualRoot, expectedRoot);
  return { difference, ...counts, isBudgetSpent: budget < 0 };
}

/** A value that identifies a type without parts, for `===`. Undefined if the type has parts. */
function atomOf(shape: Shape): unknown {
  if (shape.kind === "keyword") return `keyword ${shape.keyword}`;
  if (shape.kind === "literal") return `${typeof shape.value} ${shape.value}`;
  return shape.kind === "enum" || shape.kind === "uniqueSymbol" ? shape.name : undefined;
}

/** The declaration that a type comes from, or else its kind. */
function originOf(checker: Checker, type: Type): unknown {
  const shape = checker.shape(type);
  return ("name" in shape && shape.name) || shape.kind;
}
