import type { Property, Type } from "../../compiler/checker.ts";
import { isIdentifier } from "../../quote.ts";
import { compareSignatures } from "./signatures.ts";
import { because, type Difference, first, modifier, under, type Walk } from "./walk.ts";

export const keyOf = (property: Property): string => `${property.keyKind} ${property.name.name}`;

/** The step to a property: `.name`, `["a b"]`, `[0]` or `[Symbol.iterator]`. */
export function stepTo(property: Property): string {
  const key = property.printedKey();
  if (isIdentifier(key) || property.keyKind === "private") return `.${key}`;
  return key.startsWith("[") ? key : `[${key}]`;
}

/** Compares what two objects have: properties, signatures and index signatures. */
export function compareMembers(
  walk: Walk,
  actualType: Type,
  expectedType: Type,
): Difference | undefined {
  const [actual, expected] = [walk.checker.members(actualType), walk.checker.members(expectedType)];
  const own = byKey(actual.properties);
  const wanted = byKey(expected.properties);
  // `#private` names of a class and its base can be spelled alike, so a key can have several properties.
  const surplus = (of: typeof own, over: typeof own): Property | undefined => {
    for (const [key, properties] of of) {
      const property = properties[over.get(key)?.length ?? 0];
      if (property) return property;
    }
    return undefined;
  };
  const missing = surplus(wanted, own);
  if (missing) return under(() => stepTo(missing), because("is missing"));
  const extra = surplus(own, wanted);
  if (extra) return under(() => stepTo(extra), because("is not expected"));

  return (
    first([...wanted], ([key, properties]) =>
      first(properties, (property, index) =>
        under(
          () => stepTo(property),
          compareProperty(walk, own.get(key)?.[index] as Property, property),
        ),
      ),
    ) ??
    compareSignatures(walk, "call", actual.calls, expected.calls) ??
    compareSignatures(walk, "construct", actual.constructs, expected.constructs) ??
    compareIndexes(walk, actualType, expectedType)
  );
}

function byKey(properties: readonly Property[]): Map<string, Property[]> {
  const groups = new Map<string, Property[]>();
  for (const property of properties)
    groups.set(keyOf(property), [...(groups.get(keyOf(property)) ?? []), property]);
  return groups;
}

function compareProperty(walk: Walk, actual: Property, expected: Property): Difference | undefined {
  if (actual.name === expected.name) return undefined;
  return (
    modifier("optional", actual.optional, expected.optional) ??
    compareVisibility(walk, actual, expected) ??
    modifier("readonly", actual.readonly(), expected.readonly()) ??
    walk.compare(actual.type(), expected.type()) ??
    (walk.rules !== "identity" && (actual.writeType() || expected.writeType())
      ? under(
          "(set)",
          walk.compare(
            actual.writeType() ?? actual.type(),
            expected.writeType() ?? expected.type(),
          ),
        )
      : undefined)
  );
}

function compareVisibility(
  { checker }: Walk,
  actual: Property,
  expected: Property,
): Difference | undefined {
  const [own, wanted] = [actual.visibility(), expected.visibility()];
  if (own !== wanted) return because(`is ${own}, not ${wanted}`);
  if (
    own === "public" ||
    checker.declarations(actual.name)[0] === checker.declarations(expected.name)[0]
  ) {
    return undefined;
  }
  return because(`is ${own}, and declared in another class`);
}

function compareIndexes(walk: Walk, actualType: Type, expectedType: Type): Difference | undefined {
  const { checker } = walk;
  const [actual, expected] = [
    checker.members(actualType).indexes,
    checker.members(expectedType).indexes,
  ];
  const step = (key: Type) => () => `[${checker.typeToString(key)}]`;
  return (
    first(expected, ({ key, value, readonly }) => {
      const own = actual.find((index) => !walk.compare(index.key, key));
      if (!own) return under(step(key), because("this index signature is missing"));
      return under(
        step(key),
        modifier("readonly", own.readonly, readonly) ?? walk.compare(own.value, value),
      );
    }) ??
    first(actual, ({ key }) =>
      expected.some((index) => !walk.compare(key, index.key))
        ? undefined
        : under(step(key), because("this index signature is not expected")),
    )
  );
}
