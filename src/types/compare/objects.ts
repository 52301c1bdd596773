import type { Checker, Members, Property, Shape, Type } from "../../compiler/checker.ts";
import { because, compareModifier, type Difference, first, mismatch, under } from "./difference.ts";
import { keyOf, stepTo } from "./keys.ts";
import { prefetchProperties } from "./prefetch.ts";
import { compareSets } from "./sets.ts";
import { compareSignatures } from "./signatures.ts";
import { compareOptional, type Walk } from "./walk.ts";

const OBJECT_KINDS: readonly Shape["kind"][] = ["object", "instance", "static", "array", "tuple"];

export function isObjectKind({ kind }: Shape): boolean {
  return OBJECT_KINDS.includes(kind);
}

/**
 * Compares what two objects have: properties, signatures and index signatures.
 * The properties in `settledKeys` are already known to be the same.
 */
export function compareObjects(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
  settledKeys: ReadonlySet<string> = new Set(),
): Difference | undefined {
  const [actual, expected] = [walk.checker.members(actualType), walk.checker.members(expectedType)];
  const unsettled = ({ properties }: Members): Property[] =>
    properties.filter((property) => !settledKeys.has(keyOf(property)));

  const found =
    compareProperties(walk, unsettled(actual), unsettled(expected)) ??
    compareSignatures(walk, "call", actual.calls, expected.calls) ??
    compareSignatures(walk, "construct", actual.constructs, expected.constructs) ??
    compareIndexes(walk, actual.indexes, expected.indexes) ??
    compareThisTypes(walk, actualType, expectedType);
  if (found || actual.indexes.length === 0) return found;

  // Members alone cannot tell `[...string[], string]` from `string[]`, so compare the tuples too.
  const whole = mismatch(actualType, expectedType);
  const own = tuplesOfOpenLength(walk.checker, actualType);
  const wanted = tuplesOfOpenLength(walk.checker, expectedType);
  return compareSets(walk, own, wanted, whole) && whole;
}

/** `ThisType<T>` has no members, but gives `this` its type in an object literal's methods. */
function compareThisTypes(walk: Walk, actual: Type, expected: Type): Difference | undefined {
  const markerIn = (type: Type): Type | undefined => {
    const shape = walk.checker.shape(type);
    if (shape.kind === "intersection") return shape.types.map(markerIn).find(Boolean);
    const isMarker = shape.kind === "instance" && shape.name.name === "ThisType";
    return isMarker ? shape.typeArguments[0] : undefined;
  };
  if (walk.rules !== "exact") return undefined;
  return under("(ThisType)", compareOptional(walk, markerIn(actual), markerIn(expected)));
}

/** The tuples with a rest or a spread that a type is, intersects or extends. */
function tuplesOfOpenLength(checker: Checker, type: Type): Type[] {
  const shape = checker.shape(type);
  if (shape.kind === "tuple") {
    const isOpen = shape.elements.some(({ form }) => form === "rest" || form === "variadic");
    return isOpen ? [type] : [];
  }

  const inside = (parts: readonly Type[]): Type[] =>
    parts.flatMap((part) => tuplesOfOpenLength(checker, part));
  if (shape.kind === "intersection") return inside(shape.types);
  return shape.kind === "instance"
    ? inside(checker.baseTypes(checker.declaredType(shape.name)))
    : [];
}

/** A class and its base can have `#private` names that are spelled alike, so a key can repeat. */
type PropertiesByKey = Map<string, Property[]>;

function compareProperties(
  walk: Walk,
  actualList: readonly Property[],
  expectedList: readonly Property[],
): Difference | undefined {
  const [actual, expected] = [groupByKey(actualList), groupByKey(expectedList)];

  const missing = findSurplus(expected, actual);
  if (missing) return under(() => stepTo(missing), because("is missing"));
  const extra = findSurplus(actual, expected);
  if (extra) return under(() => stepTo(extra), because("is not expected"));

  prefetchProperties(walk.checker, () =>
    [...expected].map(([key, [property]]) => [actual.get(key)?.[0], property] as Property[]),
  );
  return first([...expected], ([key, properties]) =>
    first(properties, (property, index) => {
      const counterpart = actual.get(key)?.[index] as Property;
      return under(() => stepTo(property), compareProperty(walk, counterpart, property));
    }),
  );
}

function groupByKey(properties: readonly Property[]): PropertiesByKey {
  const groups: PropertiesByKey = new Map();
  for (const property of properties) {
    const key = keyOf(property);
    groups.set(key, [...(groups.get(key) ?? []), property]);
  }
  return groups;
}

/** The first of `properties` that has no counterpart in `others`. */
function findSurplus(properties: PropertiesByKey, others: PropertiesByKey): Property | undefined {
  for (const [key, group] of properties) {
    const surplus = group[others.get(key)?.length ?? 0];
    if (surplus) return surplus;
  }
  return undefined;
}

function compareProperty(walk: Walk, actual: Property, expected: Property): Difference | undefined {
  if (actual.name === expected.name) return undefined;

  // The parameters of a method are checked less strictly, and `keyof` tells `0` from `"0"`.
  const isNumeric = /^\d/.test(actual.name.name);
  const keysDiffer = isNumeric && actual.printedKey() !== expected.printedKey();
  if (actual.method !== expected.method || keysDiffer) walk.noteLooseMatch();

  return (
    compareModifier("optional", actual.optional, expected.optional) ??
    compareVisibility(walk.checker, actual, expected) ??
    compareModifier("readonly", actual.readonly(), expected.readonly()) ??
    walk.compare(actual.type(), expected.type()) ??
    under("(set)", compareSetters(walk, actual, expected))
  );
}

function compareSetters(walk: Walk, actual: Property, expected: Property): Difference | undefined {
  if (walk.rules === "identity") return undefined;

  if (walk.rules === "exact" && (actual.accessor || expected.accessor)) {
    const [own, wanted] = [actual.writeVisibility(), expected.writeVisibility()];
    if (own !== wanted) return because(`is ${own}, not ${wanted}`);
  }

  const [own, wanted] = [actual.writeType(), expected.writeType()];
  if (!own && !wanted) return undefined;
  return walk.compare(own ?? actual.type(), wanted ?? expected.type());
}

function compareVisibility(
  checker: Checker,
  actual: Property,
  expected: Property,
): Difference | undefined {
  const [own, wanted] = [actual.visibility(), expected.visibility()];
  if (own !== wanted) return because(`is ${own}, not ${wanted}`);
  if (own === "public") return undefined;

  const [declaration] = checker.declarations(actual.name);
  const isOneDeclaration = declaration && declaration === checker.declarations(expected.name)[0];
  return isOneDeclaration ? undefined : because(`is ${own}, and declared in another class`);
}

function compareIndexes(
  walk: Walk,
  actual: Members["indexes"],
  expected: Members["indexes"],
): Difference | undefined {
  const stepToKey = (key: Type) => () => `[${walk.checker.typeToString(key)}]`;

  const inExpected = first(expected, ({ key, value, readonly }) => {
    const own = actual.find((index) => !walk.compare(index.key, key));
    const found = own
      ? (compareModifier("readonly", own.readonly, readonly) ?? walk.compare(own.value, value))
      : because("this index signature is missing");
    return under(stepToKey(key), found);
  });
  if (inExpected) return inExpected;

  const extra = actual.find(({ key }) => expected.every((index) => walk.compare(key, index.key)));
  return extra && under(stepToKey(extra.key), because("this index signature is not expected"));
}
