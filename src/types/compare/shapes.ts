import type { Shape, Type } from "../../compiler/checker.ts";
import { compareElement, compareStated } from "./elements.ts";
import { compareMembers } from "./members.ts";
import { compareSets } from "./sets.ts";
import { compareTypeParameter } from "./signatures.ts";
import {
  count,
  type Difference,
  first,
  mismatch,
  modifier,
  optionally,
  under,
  type Walk,
} from "./walk.ts";

type Of<Kind extends Shape["kind"]> = Extract<Shape, { kind: Kind }>;

/** The kinds that are nothing more than their members. */
const OBJECTS: readonly Shape["kind"][] = ["object", "instance", "static", "array", "tuple"];

/** Compares two types that have parts. */
export function compareShapes(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const [actual, expected] = [walk.checker.shape(actualType), walk.checker.shape(expectedType)];
  const whole = mismatch(actualType, expectedType);
  const kinds = [actual.kind, expected.kind];

  for (const kind of ["union", "intersection"] as const) {
    if (!kinds.includes(kind)) continue;
    if (walk.rules === "identity" && actual.kind !== expected.kind) return whole;
    const own = actual.kind === kind ? actual.types : [actualType];
    const wanted = expected.kind === kind ? expected.types : [expectedType];
    if (kind === "union" || walk.rules === "identity") return compareSets(walk, own, wanted, whole);
    return compareIntersections(walk, [actualType, expectedType], own, wanted);
  }
  if (actual.kind === expected.kind) {
    const compare = SAME_KIND[actual.kind] as Comparer<Shape["kind"]> | undefined;
    if (compare) return compare(walk, actual, expected, whole, [actualType, expectedType]);
  }
  if (!kinds.every((kind) => OBJECTS.includes(kind))) return whole;
  const found = compareMembers(walk, actualType, expectedType);
  // That an object lacks an array's `push` is not the news.
  return found && !found.unresolved && (kinds.includes("array") || kinds.includes("tuple"))
    ? whole
    : found;
}

/** The object parts count as the one object that they add up to. Each of the others needs its like. */
function compareIntersections(
  walk: Walk,
  types: [Type, Type],
  actual: readonly Type[],
  expected: readonly Type[],
): Difference | undefined {
  const whole = mismatch(...types);
  const isObject = (type: Type): boolean => OBJECTS.includes(walk.checker.shape(type).kind);
  const others = (parts: readonly Type[]): Type[] => parts.filter((part) => !isObject(part));
  const distinct = (parts: readonly Type[]): Type[] =>
    parts.filter((part, at) => parts.slice(0, at).every((earlier) => walk.compare(earlier, part)));
  const inOrder = (own: readonly Type[], wanted: readonly Type[]): boolean =>
    own.length === wanted.length &&
    own.every((part, at) => !walk.compare(part, wanted[at] as Type));
  if (
    actual.length === expected.length
      ? inOrder(actual, expected)
      : inOrder(distinct(actual), distinct(expected))
  )
    return undefined;
  const found = compareSets(walk, others(actual), others(expected), whole);
  if (found) return found.unresolved ? found : whole;
  if (actual.some(isObject) !== expected.some(isObject)) return whole;
  return actual.some(isObject) ? compareMembers(walk, ...types) : undefined;
}

type Comparer<Kind extends Shape["kind"]> = (
  walk: Walk,
  actual: Of<Kind>,
  expected: Of<Kind>,
  whole: Difference,
  types: [Type, Type],
) => Difference | undefined;

const pairwise = (
  walk: Walk,
  actual: readonly Type[],
  expected: readonly Type[],
): Difference | undefined =>
  first(actual, (type, index) =>
    under(`<argument ${index + 1}>`, walk.compare(type, expected[index] as Type)),
  );

/** For types whose parts have no names that a path could use. */
const asWhole = (found: Difference | undefined, whole: Difference): Difference | undefined =>
  found && (found.unresolved ? found : whole);

const SAME_KIND: { [Kind in Shape["kind"]]?: Comparer<Kind> } = {
  array: (walk, actual, expected) =>
    modifier("readonly", actual.readonly, expected.readonly) ??
    under("[number]", walk.compare(actual.element, expected.element)),
  tuple: (walk, actual, expected, _, types) =>
    modifier("readonly", actual.readonly, expected.readonly) ??
    count("element", actual.elements, expected.elements) ??
    first(expected.elements, (element, index) =>
      under(
        `[${index}]`,
        compareElement(walk, actual.elements[index] as typeof element, element) ??
          (element.form === "optional" ? compareStated(walk, types, index) : undefined),
      ),
    ),
  instance(walk, actual, expected, _, types) {
    if (actual.name !== expected.name) return compareMembers(walk, ...types);
    const inArguments =
      pairwise(walk, actual.typeArguments, expected.typeArguments) ??
      pairwise(walk, actual.outerArguments, expected.outerArguments);
    if (!inArguments) return undefined;
    // An argument that no member shows makes no difference, if all members could be seen.
    const cuts = walk.cuts();
    const inMembers = compareMembers(walk, ...types);
    if (!inMembers) return walk.cuts() > cuts ? inArguments : undefined;
    return {
      get path() {
        return plainer().path;
      },
      reason: (print) => plainer().reason(print),
      unresolved: inArguments.unresolved,
    };
    function plainer(): Difference {
      const throughMethod = inMembers?.path.some((step) => /^[(<](?!argument )/.test(step));
      return (throughMethod ? inArguments : inMembers) as Difference;
    }
  },
  template: (walk, actual, expected, whole) =>
    JSON.stringify(actual.texts) === JSON.stringify(expected.texts)
      ? asWhole(pairwise(walk, actual.types, expected.types), whole)
      : whole,
  stringMapping: (walk, actual, expected, whole) =>
    actual.name === expected.name
      ? asWhole(walk.compare(actual.type, expected.type), whole)
      : whole,
  substitution: (walk, actual, expected) => walk.compare(actual.type, expected.type),
  keyof: (walk, actual, expected, whole) =>
    asWhole(walk.compare(actual.type, expected.type), whole),
  indexedAccess: (walk, actual, expected, whole) =>
    asWhole(
      pairwise(walk, [actual.object, actual.index], [expected.object, expected.index]),
      whole,
    ),
  conditional(walk, actual, expected, whole) {
    const [own, wanted] = [actual.parts(), expected.parts()];
    if (own.inferred.length !== wanted.inferred.length) return whole;
    const branches = (): Difference | undefined =>
      under("(true branch)", walk.compare(own.whenTrue, wanted.whenTrue)) ??
      under("(false branch)", walk.compare(own.whenFalse, wanted.whenFalse));
    return walk.binding(
      walk.rules === "identity" ? [] : own.inferred,
      wanted.inferred,
      () =>
        asWhole(
          pairwise(walk, [actual.check, actual.extends], [expected.check, expected.extends]),
          whole,
        ) ??
        modifier("distributive", own.distributive, wanted.distributive) ??
        first(walk.rules === "identity" ? [] : own.inferred, (each, at) =>
          compareTypeParameter(walk, each, wanted.inferred[at] as Type),
        ) ??
        (walk.rules === "tstyche" && own.root === wanted.root ? undefined : branches()),
    );
  },
  mapped(walk, actual, expected, whole) {
    const [own, wanted] = [actual.parts(), expected.parts()];
    if (own.readonly !== wanted.readonly || own.optional !== wanted.optional) return whole;
    return walk.binding([own.parameter], [wanted.parameter], () =>
      asWhole(
        walk.compare(own.keys, wanted.keys) ??
          optionally(walk, own.renamed, wanted.renamed) ??
          walk.compare(own.template, wanted.template),
        whole,
      ),
    );
  },
};
