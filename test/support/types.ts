import fc from "fast-check";

const LEAVES = [
  "1",
  '"a"',
  '"b c"',
  "true",
  "boolean",
  "string",
  "null",
  "undefined",
  "unknown",
  "Date",
  "`x${number}`",
];
const key = fc.constantFrom("a", "b", '"c d"', "0");

/** The text of a random type. */
export const typeText: fc.Arbitrary<string> = fc.letrec<{ type: string }>((tie) => {
  const inner = tie("type");
  const some = fc.array(inner, { minLength: 1, maxLength: 3 });
  const member = fc.tuple(key, fc.constantFrom("", "readonly "), fc.constantFrom("", "?"), inner);
  return {
    type: fc.oneof(
      { maxDepth: 3, depthSize: "small" },
      fc.constantFrom(...LEAVES),
      some.map((types) => `(${types.join(" | ")})`),
      fc.tuple(inner, inner).map(([a, b]) => `({ x: ${a} } & { y: ${b} })`),
      some.map((types) => `[${types.join(", ")}]`),
      fc.tuple(inner, inner).map(([a, b]) => `readonly [(${a})?, ...(${b})[]]`),
      inner.map((type) => `(${type})[]`),
      inner.map((type) => `Promise<${type}>`),
      fc.tuple(inner, inner).map(([a, b]) => `((a: ${a}) => ${b})`),
      fc
        .uniqueArray(member, { selector: ([name]) => name, maxLength: 3 })
        .map(
          (members) =>
            `{ ${members.map(([name, mode, mark, type]) => `${mode}${name}${mark}: ${type};`).join(" ")} }`,
        ),
    ),
  };
}).type;
