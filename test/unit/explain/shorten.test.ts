import fc from "fast-check";
import { expect, test } from "vitest";
import { withBareNames } from "../../../src/cli/explain/phrases.ts";
import { parenthesized } from "../../../src/explain/source/one-line.ts";
import { Binding } from "../../../src/types/print/printed.ts";
import { shorten } from "../../../src/types/tree/shorten.ts";

const printedType = fc.letrec<{ type: string }>((tie) => {
  const list = fc.array(tie("type"), { minLength: 1, maxLength: 8 });
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("1", "unknown", "SomeRatherLongName"),
      fc.string({ unit: "grapheme", maxLength: 60 }).map((text) => JSON.stringify(text)),
      list.map((types) => `[${types.join(", ")}]`),
      list.map((types) => `Call<${types.join(", ")}>`),
      list.map((types) => types.join(" | ")),
      list.map((types) => `{ ${types.map((type, index) => `k${index}: ${type};`).join(" ")} }`),
    ),
  };
}).type;

test("a shortened type fits, says that it is shortened, and has no half of a character", () => {
  const holds = fc.property(printedType, fc.integer({ min: 1, max: 120 }), (type, width) => {
    const short = shorten(type, width);
    expect(short.length).toBeLessThanOrEqual(width);
    expect(short === type || short.includes("…")).toBe(true);
    expect(short).not.toMatch(/\p{Surrogate}/u);
  });
  fc.assert(holds, { seed: 3, numRuns: 300 });
});

test.each([
  [`Eat<"${"x".repeat(50)}?", 1>`, 26, 'Eat<"xxxxxxx"…"xxxxx?", 1>'],
  ["[10, 11, 12, 13, 14, 15, 16, 17, 18, 19]", 20, "[10, 11, 12, …, 19]"],
  ['Split<"a,b", { strictLiteralChecks: true; other: false; }>', 30, 'Split<"a,b", {…}>'],
])("%s keeps its short parts and its ends in %i columns", (type, width, short) => {
  expect(shorten(type, width)).toBe(short);
});

test("names lose their imports, and strings stay as they are", () => {
  const text = '"import(\\"a\\").B /* not in scope */"';
  expect(withBareNames(`[import("./a").A, B /* not in scope */, ${text}]`)).toBe(`[A, B, ${text}]`);
});

test.each([
  ["1 | 2", Binding.intersection, "(1 | 2)"],
  ["1 | 2", Binding.union, "1 | 2"],
  ["() => 1", Binding.union, "(() => 1)"],
  ["keyof A", Binding.primary, "(keyof A)"],
  ['{ a: 1 | 2; } & "a | b"', Binding.intersection, '{ a: 1 | 2; } & "a | b"'],
])("%s, where the binding is %i, is %s", (type, needed, written) => {
  expect(parenthesized(type, needed)).toBe(written);
});
