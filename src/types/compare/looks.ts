// How a type looks from outside, one level deep, for sorting the members of a large union. Two
// spellings of a type should look the same. Where they do not, only time is lost.
import type { Checker, Members, Name, Type } from "../../compiler/checker.ts";
import { keyOf } from "./keys.ts";
import { spreadParameters } from "./parameters.ts";

/**
 * What some types show one level deep. Each key describes a trait, such as a property, and its
 * value lists the types inside that trait.
 */
export type Look = Map<string, Type[]>;

type Trait = [text: string, ...inside: (Type | undefined)[]];

/**
 * The types, plain texts and generic types that occur on both sides, and so need no closer look.
 */
export type Shortcuts = ReadonlyMap<unknown, number>;

export function shortcutsAt(
  checker: Checker,
  actual: readonly Type[],
  expected: readonly Type[],
): Shortcuts {
  const keysOf = (type: Type): unknown[] => {
    const text = checker.plainText(type);
    if (text !== undefined) return [type, text];
    const shape = checker.shape(type);
    if (shape.kind === "union" || shape.kind === "intersection") return shape.types.flatMap(keysOf);
    return shape.kind === "instance" ? [type, shape.name] : [type];
  };
  const own = new Set(actual.flatMap(keysOf));
  return new Map(expected.flatMap(keysOf).flatMap((key, at) => (own.has(key) ? [[key, at]] : [])));
}

export function lookAt(checker: Checker, types: readonly Type[], shortcuts: Shortcuts): Look {
  const look: Look = new Map();
  for (const [text, ...inside] of types.flatMap((type) => traitsOf(checker, type, shortcuts))) {
    const known = look.get(text) ?? [];
    look.set(text, known);
    for (const type of inside) if (type) known.push(type);
  }
  return look;
}

function traitsOf(checker: Checker, type: Type, shortcuts: Shortcuts): Trait[] {
  const shortcut = shortcuts.get(checker.plainText(type));
  if (shortcut !== undefined) return [[`text ${shortcut}`]];

  const shape = checker.shape(type);
  const numbered = (text: string, types: readonly (Type | undefined)[]): Trait[] =>
    types.map((each, at) => [`${text} ${at}`, each]);
  const nameOf = ({ name }: Name): string => `${shape.kind} ${name}`;

  switch (shape.kind) {
    case "union":
    case "intersection":
      return shape.types.flatMap((part) => traitsOf(checker, part, shortcuts));
    case "error":
      return [["any"]];
    case "keyword":
      return [[shape.keyword]];
    case "literal":
      return [[`${typeof shape.value} ${shape.value}`]];
    case "enum":
    case "uniqueSymbol":
      return [[nameOf(shape.name)]];
    case "array":
      return [[`array ${shape.readonly}`, shape.element]];
    case "tuple":
      return shape.elements.map((each, at) => [`${shape.readonly} ${at} ${each.form}`, each.type]);
    case "template":
      return numbered(JSON.stringify(shape.texts), shape.types);
    case "stringMapping":
      return [[nameOf(shape.name), shape.type]];
    case "substitution":
      return traitsOf(checker, shape.type, shortcuts);
    case "typeParameter":
      return numbered(shape.kind, [shape.constraint(), shape.default()]);
    case "keyof":
      return [[shape.kind, shape.type]];
    case "indexedAccess":
      return numbered(shape.kind, [shape.object, shape.index]);
    case "conditional": {
      const { whenTrue, whenFalse } = shape.parts();
      return numbered(shape.kind, [shape.check, shape.extends, whenTrue, whenFalse]);
    }
    case "mapped": {
      const { keys, renamed, template } = shape.parts();
      return numbered(shape.kind, [keys, renamed, template]);
    }
    default:
      if (shortcuts.has(type)) return [[`type ${type.id}`]];
      if (shape.kind === "instance" && shortcuts.has(shape.name)) {
        const typeArguments = [...shape.typeArguments, ...shape.outerArguments];
        return numbered(`generic ${shortcuts.get(shape.name)}`, typeArguments);
      }
      return traitsOfMembers(checker, checker.members(type));
  }
}

function traitsOfMembers(checker: Checker, members: Members): Trait[] {
  const signatures = (kind: "calls" | "constructs"): Trait[] =>
    members[kind].flatMap((signature, overload) => {
      const parts: Trait[] = [
        ["return", signature.returnType(), signature.predicate()?.type],
        ["this", signature.thisType()],
        ...signature.typeParameters().map((type): Trait => ["type parameter", type]),
        ...spreadParameters(checker, signature).map(({ form, type }): Trait => [form, type]),
      ];
      return parts.map(([text, ...types], at) => [`${kind} ${overload} ${at} ${text}`, ...types]);
    });

  return [
    ...members.properties.map(
      (each): Trait => [`${keyOf(each)} ${each.optional} ${each.readonly()}`, each.type()],
    ),
    ...members.indexes.flatMap(({ key, value }): Trait[] => [
      ["key", key],
      ["value", value],
    ]),
    ...signatures("calls"),
    ...signatures("constructs"),
  ];
}
