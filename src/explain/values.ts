import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { memoize } from "../memoize.ts";
import { noFindings, printType } from "../types/print.ts";
import { inPrintedOrder, unionMembers } from "../types/unions.ts";

/** Reads the values that mirrors hold. */
export interface Values {
  /** A member of a mirror; undefined if it has none of that name. */
  field(mirror: Type | undefined, name: string): Type | undefined;
  /** The members `a0`, `a1`… */
  fields(mirror: Type | undefined, name: string): Type[];
  /** As it stands inside another type; undefined if the compiler gave up on any part. */
  argument(type: Type | undefined): string | undefined;
  /** As a run prints it; undefined if the compiler gave up on any part. */
  result(type: Type | undefined): string | undefined;
  /** A union's members, in the order that they are printed. */
  members(type: Type): Type[];
  /** The values of a mapped type, or the elements where it gave an array or a tuple. */
  mapped(type: Type): Type[];
}

export function createValues(program: Program): Values {
  const { checker } = program;
  const propertiesOf = memoize(
    (mirror: Type) =>
      new Map(checker.members(mirror).properties.map((each) => [each.name.name, each])),
  );
  const field: Values["field"] = (mirror, name) => mirror && propertiesOf(mirror).get(name)?.type();
  const printer = (keepAlias: boolean): Values["result"] =>
    memoize((type) => {
      const findings = noFindings();
      const text = type && printType(program, type, { keepAlias, findings });
      return findings.error ? undefined : text;
    });

  function mapped(type: Type): Type[] {
    const shape = checker.shape(type);
    if (shape.kind === "union" || shape.kind === "intersection") return shape.types.flatMap(mapped);
    if (shape.kind === "tuple") return shape.elements.map((element) => element.type);
    if (shape.kind === "array") return [shape.element];
    if (shape.kind !== "object") return [];
    const { properties, indexes } = checker.members(type);
    return [...properties.map((property) => property.type()), ...indexes.map(({ value }) => value)];
  }

  return {
    field,
    fields(mirror, name) {
      const found: Type[] = [];
      for (let next = field(mirror, `${name}0`); next; next = field(mirror, name + found.length))
        found.push(next);
      return found;
    },
    argument: printer(true),
    result: printer(false),
    members: (type) => inPrintedOrder(checker, unionMembers(checker, type)),
    mapped,
  };
}
