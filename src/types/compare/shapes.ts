import type { Shape, Type } from "../../compiler/checker.ts";
import {
  compareCount,
  compareModifier,
  type Difference,
  first,
  mismatch,
  under,
} from "./difference.ts";
import { compareElement, compareExactOptional } from "./elements.ts";
import { compareInstances } from "./generics.ts";
import { compareIntersections } from "./intersections.ts";
import { compareObjects, isObjectKind } from "./objects.ts";
import type { Element } from "./parameters.ts";
import { compareSets } from "./sets.ts";
import { compareTypeParameter } from "./signatures.ts";
import { compareArguments, compareOptional, type ShapeOf, type Walk } from "./walk.ts";

/** Compares two types of which at least one has parts. */
export function compareShapes(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const [actual, expected] = [walk.checker.shape(actualType), walk.checker.shape(expectedType)];
  const types: [Type, Type] = [actualType, expectedType];
  if (actual.kind === expected.kind) {
    const compare = SAME_KIND[actual.kind] as Comparer<Shape["kind"]>;
    return compare(walk, actual, expected, types);
  }

  const whole = mismatch(...types);
  const has = (kind: Shape["kind"]): boolean => actual.kind === kind || expected.kind === kind;
  const partsOf = (type: Type, kind: "union" | "intersection"): readonly Type[] => {
    const shape = walk.checker.shape(type);
    return shape.kind === kind ? shape.types : [type];
  };

  if (has("union") || has("intersection")) {
    if (walk.rules === "identity") return whole;
    const kind = has("union") ? "union" : "intersection";
    const [own, wanted] = [partsOf(actualType, kind), partsOf(expectedType, kind)];
    return kind === "union"
      ? compareSets(walk, own, wanted, whole)
      : compareIntersections(walk, own, wanted, types);
  }

  const areObjects = isObjectKind(actual) && isObjectKind(expected);
  if (!areObjects || (has("array") && has("tuple"))) return whole;

  walk.noteLooseMatch();
  const found = compareObjects(walk, ...types);
  // Between an array and an object, show both types, since "push is missing" would not help.
  return found && (has("array") || has("tuple")) ? whole : found;
}

type Comparer<Kind extends Shape["kind"]> = (
  walk: Walk,
  actual: ShapeOf<Kind>,
  expected: ShapeOf<Kind>,
  types: [Type, Type],
) => Difference | undefined;

/** The comparison for kinds without parts, such as literals. Equal ones never get this far. */
const differ = (_walk: Walk, _actual: Shape, _expected: Shape, types: [Type, Type]): Difference =>
  mismatch(...types);

/** Reports the two whole types as the difference, for a part that a path cannot name. */
function asWhole(found: Difference | undefined, types: [Type, Type]): Difference | undefined {
  return found && mismatch(...types);
}

/** Every kind has an entry, so a new kind does not compile until it can be compared. */
const SAME_KIND: { [Kind in Shape["kind"]]: Comparer<Kind> } = {
  error: differ,
  keyword: differ,
  literal: differ,
  enum: differ,
  uniqueSymbol: differ,
  typeParameter: differ,

  union: (walk, actual, expected, types) =>
    compareSets(walk, actual.types, expected.types, mismatch(...types)),
  intersection: (walk, actual, expected, types) =>
    walk.rules === "identity"
      ? compareSets(walk, actual.types, expected.types, mismatch(...types))
      : compareIntersections(walk, actual.types, expected.types, types),

  object: (walk, _actual, _expected, types) => compareObjects(walk, ...types),
  static: (walk, _actual, _expected, types) => compareObjects(walk, ...types),
  instance: compareInstances,
  array: (walk, actual, expected) =>
    compareModifier("readonly", actual.readonly, expected.readonly) ??
    under("[number]", walk.compare(actual.element, expected.element)),
  tuple: compareTuples,

  template(walk, actual, expected, types) {
    const haveSameTexts = JSON.stringify(actual.texts) === JSON.stringify(expected.texts);
    if (!haveSameTexts) return mismatch(...types);
    return asWhole(compareArguments(walk, actual.types, expected.types), types);
  },
  stringMapping(walk, actual, expected, types) {
    if (actual.name !== expected.name) return mismatch(...types);
    return asWhole(walk.compare(actual.type, expected.type), types);
  },
  substitution: (walk, actual, expected) => walk.compare(actual.type, expected.type),
  keyof: (walk, actual, expected, types) =>
    asWhole(walk.compare(actual.type, expected.type), types),
  indexedAccess: (walk, actual, expected, types) =>
    asWhole(
      walk.compare(actual.object, expected.object) ?? walk.compare(actual.index, expected.index),
      types,
    ),
  conditional: compareConditionals,
  mapped: compareMappedTypes,
};

function compareTuples(
  walk: Walk,
  actual: ShapeOf<"tuple">,
  expected: ShapeOf<"tuple">,
  types: [Type, Type],
): Difference | undefined {
  const compareAt = (element: Element, index: number): Difference | undefined =>
    compareElement(walk, actual.elements[index] as Element, element) ??
    (element.form === "optional" ? compareExactOptional(walk, types, index) : undefined);

  return (
    compareModifier("readonly", actual.readonly, expected.readonly) ??
    compareCount("element", actual.elements, expected.elements) ??
    first(expected.elements, (element, index) => under(`[${index}]`, compareAt(element, index)))
  );
}

function compareConditionals(
  walk: Walk,
  actual: ShapeOf<"conditional">,
  expected: ShapeOf<"conditional">,
  types: [Type, Type],
): Difference | undefined {
  const [own, wanted] = [actual.parts(), expected.parts()];
  if (own.inferred.length !== wanted.inferred.length) return mismatch(...types);

  // The identity relation takes the `infer` declarations of two conditions for different types.
  const inferred = walk.rules === "identity" ? [] : own.inferred;
  const skipsBranches = walk.rules === "tstyche" && own.root === wanted.root;

  const inCondition = (): Difference | undefined =>
    walk.compare(actual.check, expected.check) ?? walk.compare(actual.extends, expected.extends);
  const inBranches = (): Difference | undefined =>
    under("(true branch)", walk.compare(own.whenTrue, wanted.whenTrue)) ??
    under("(false branch)", walk.compare(own.whenFalse, wanted.whenFalse));

  return walk.binding(
    inferred,
    wanted.inferred,
    () =>
      asWhole(inCondition(), types) ??
      compareModifier("distributive", own.distributive, wanted.distributive) ??
      first(inferred, (each, at) =>
        compareTypeParameter(walk, each, wanted.inferred[at] as Type),
      ) ??
      (skipsBranches ? undefined : inBranches()),
  );
}

function compareMappedTypes(
  walk: Walk,
  actual: ShapeOf<"mapped">,
  expected: ShapeOf<"mapped">,
  types: [Type, Type],
): Difference | undefined {
  const [own, wanted] = [actual.parts(), expected.parts()];
  if (own.readonly !== wanted.readonly || own.optional !== wanted.optional) {
    return mismatch(...types);
  }

  const found = walk.binding(
    [own.parameter],
    [wanted.parameter],
    () =>
      walk.compare(own.keys, wanted.keys) ??
      compareOptional(walk, own.renamed, wanted.renamed) ??
      walk.compare(own.template, wanted.template),
  );
  if (found || walk.rules !== "exact") return asWhole(found, types);

  const keeping = "a mapped type that keeps the modifiers of its keys";
  const distributing = "a mapped type that maps each member of a union apart";
  return (
    compareModifier(keeping, own.keepsModifiers(), wanted.keepsModifiers()) ??
    compareModifier(distributing, own.distributes(), wanted.distributes())
  );
}
