import type { Checker, Property, Type } from "../../../compiler/checker.ts";
import { closest, nodeAt } from "../../../compiler/syntax.ts";
import { unionMembers } from "../../../types/unions.ts";
import { subjectValue } from "./ability.ts";
import { invalid, type Matcher, overlooked } from "./matcher.ts";

function isObject(checker: Checker, type: Type): boolean {
  const shape = checker.shape(type);
  if (shape.kind === "keyword") return shape.keyword === "object";
  return !["literal", "enum", "uniqueSymbol", "template", "stringMapping"].includes(shape.kind);
}

export const toHaveProperty: Matcher = {
  pure: true,
  probes: (written) =>
    written.arguments.slice(0, 1).map((key) => [...subjectValue(written), "[", key, "]"]),
  check(
    { subject, negated, arguments: [key], probes: [probe] },
    { program: { checker, syntax }, dialect, typeAt, print },
  ) {
    if (!key || !probe) return invalid('toHaveProperty needs a key: toHaveProperty("length")');

    const type = typeAt(subject);
    const members = unionMembers(checker, type);
    if (members.length === 0 || !members.every((member) => isObject(checker, member))) {
      return invalid(`toHaveProperty needs an object type, which ${print(type)} is not`, subject);
    }

    const shape = checker.shape(typeAt(key));
    const value = "value" in shape ? shape.value : undefined;
    if (shape.kind !== "uniqueSymbol" && typeof value !== "string" && typeof value !== "number") {
      return invalid(
        `the key must be one string, number or symbol, and is ${print(typeAt(key))}`,
        key,
      );
    }

    const hasKey = ({ keyKind, key: spelled, name }: Property): boolean =>
      shape.kind === "uniqueSymbol"
        ? spelled === shape.key
        : keyKind === "text" && name.name === String(value);
    const propertyIn = (owner: Type): Property | undefined =>
      checker.members(checker.apparent(owner)).properties.find(hasKey);

    // Without noImplicitAny, reading a missing key is no error; it only has no type.
    const access = closest(nodeAt(key.getSourceFile(), probe.end - 1), (node) =>
      syntax.is(node, "ElementAccessExpression"),
    );
    const hasType = (): boolean =>
      access !== undefined && checker.shape(typeAt(access)).kind !== "error";

    const isReadable = probe.errors.length === 0 && (hasType() || propertyIn(type) !== undefined);

    // Brackets, as in the probe, read a private or protected member without an error.
    const hidden = (isReadable ? unionMembers(checker, checker.apparent(type)) : [])
      .map((member) => propertyIn(member)?.visibility() ?? "public")
      .find((visibility) => visibility !== "public");
    const isOverlooked = hidden !== undefined && dialect.isLenient && !negated;
    const holds = isReadable && (!hidden || isOverlooked);
    const message = (): string =>
      hidden
        ? `the property ${key.getText()} of ${print(type)} is ${hidden}`
        : `${print(type)} ${holds ? "has the" : "has no"} property ${key.getText()}`;
    const notes = isOverlooked ? [{ message: overlooked("visibility", message()), at: key }] : [];
    return { holds, notes, explain: () => [{ message: message(), at: key }] };
  },
};
