import type { Checker, Type } from "../../../compiler/checker.ts";
import { closest, nodeAt } from "../../../compiler/syntax.ts";
import { unionMembers } from "../../../types/unions.ts";
import { subjectValue } from "./ability.ts";
import { invalid, type Matcher } from "./matcher.ts";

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
    { subject, arguments: [key], probes: [probe] },
    { program: { checker, syntax }, typeAt, print },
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

    // Without noImplicitAny, reading a missing key is no error; it only has no type.
    const access = closest(nodeAt(key.getSourceFile(), probe.end - 1), (node) =>
      syntax.is(node, "ElementAccessExpression"),
    );
    const isDeclared = (): boolean =>
      checker.members(type).properties.some(({ name }) => name.name === String(value));
    const hasType = (): boolean =>
      access !== undefined && checker.shape(typeAt(access)).kind !== "error";

    const holds = probe.errors.length === 0 && (hasType() || isDeclared());
    const message = (): string =>
      `${print(type)} ${holds ? "has the" : "has no"} property ${key.getText()}`;
    return { holds, explain: () => [{ message: message(), at: key }] };
  },
};
