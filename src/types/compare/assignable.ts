import type { Checker, Type } from "../../compiler/checker.ts";
import { unionMembers } from "../unions.ts";
import { keyOf, stepTo } from "./members.ts";
import { because, type Difference, first, under } from "./walk.ts";

/** Deeper than this, a path says less than the types do. */
const MAX_DEPTH = 30;

/** Where `source` fails to fit `target`; undefined if it fits. The compiler gives every verdict: this only descends. */
export function findMisfit(
  checker: Checker,
  source: Type,
  target: Type,
  outer: Type[] = [],
): Difference | undefined {
  if (checker.isAssignable(source, target)) return undefined;
  const here: Difference = {
    path: [],
    reason: (print) => `${print(source)} is not assignable to ${print(target)}`,
  };
  if (outer.includes(source) || outer.length > MAX_DEPTH) return here;
  const descend = (from: Type, to: Type): Difference | undefined =>
    findMisfit(checker, from, to, [...outer, source]);
  const [own, wanted] = [checker.shape(source), checker.shape(target)];

  if (own.kind === "union") return first(own.types, (member) => descend(member, target)) ?? here;
  if (wanted.kind === "union") {
    const [only, ...others] = unionMembers(checker, target).filter(
      (each) => checker.shape(each).kind !== "keyword",
    );
    const inner = only && others.length === 0 ? descend(source, only) : undefined;
    return inner?.path.length ? inner : here;
  }
  if (own.kind === "array" && wanted.kind === "array")
    return under("[number]", descend(own.element, wanted.element)) ?? here;
  if (own.kind === "tuple" && (wanted.kind === "tuple" || wanted.kind === "array")) {
    const inElements = first(own.elements, ({ type, form }, index) => {
      if (form === "variadic") return undefined;
      if (wanted.kind === "array") return under(`[${index}]`, descend(type, wanted.element));
      const other =
        wanted.elements.length === own.elements.length ? wanted.elements[index] : undefined;
      return other?.form === form ? under(`[${index}]`, descend(type, other.type)) : undefined;
    });
    return inElements ?? here;
  }
  const sameGeneric =
    own.kind === "instance" && wanted.kind === "instance" && own.name === wanted.name;
  if (
    ![own, wanted].every(
      ({ kind }) => kind === "object" || kind === "instance" || kind === "intersection",
    )
  )
    return here;
  const properties = new Map(
    checker.members(source).properties.map((property) => [keyOf(property), property]),
  );
  const inProperties = first(checker.members(target).properties, (property) => {
    const given = properties.get(keyOf(property));
    if (sameGeneric && property.method) return undefined;
    if (!given)
      return property.optional ? undefined : under(stepTo(property), because("is missing"));
    if (given.optional && !property.optional)
      return under(stepTo(property), because("is optional, and should not be"));
    return under(() => stepTo(property), descend(given.type(), property.type()));
  });
  return inProperties ?? here;
}
