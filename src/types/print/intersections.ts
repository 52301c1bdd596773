import type { Checker, Type } from "../../compiler/checker.ts";
import type { Printer } from "./printer.ts";

/**
 * In an intersection, the `this` of each interface or class is the whole. So where a part's members
 * are printed and use `this`, they are taken from the part as the compiler binds it.
 */
export function asPartOf({ checker, staysNamed }: Printer, whole: Type, part: Type): Type {
  const shape = checker.shape(part);
  if (shape.kind !== "instance" || staysNamed(part)) return part;

  const apparent = checker.apparent(whole);
  const parts = checker.shape(apparent);
  const bound = (parts.kind === "intersection" ? parts.types : [apparent]).find((each) => {
    const other = checker.shape(each);
    const isSameName = other.kind === "instance" && other.name === shape.name;
    return isSameName && areSame(other.typeArguments, shape.typeArguments);
  });
  return bound && !areSame(memberTypes(checker, bound), memberTypes(checker, part)) ? bound : part;
}

function areSame(a: readonly Type[], b: readonly Type[]): boolean {
  return a.every((each, at) => each === b[at]);
}

function memberTypes(checker: Checker, type: Type): Type[] {
  const { properties, indexes, calls, constructs } = checker.members(type);
  return [
    ...properties.map((property) => property.type()),
    ...indexes.map(({ value }) => value),
    ...[...calls, ...constructs].flatMap((signature) => [
      ...signature.parameters().map((parameter) => parameter.type),
      signature.returnType(),
    ]),
  ];
}
