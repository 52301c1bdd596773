import fc from "fast-check";
import { expect, test } from "vitest";
import { layOut } from "../../../src/types/tree/layout.ts";
import { parse } from "../../../src/types/tree/parse.ts";
import { typeText } from "../../support/types.ts";

test("a mark stays in one piece, beside what it marks", () => {
  const text = "{ a: Loop<...> /* not writable: it has no name */ | 1; }";
  expect(layOut(parse(text), 10)).toContain("> /* not writable: it has no name */\n    | 1;");
});

test("a layout keeps a conditional type in one piece", () => {
  const text = '<T>() => T extends "a" | "b" ? 1 | 2 : 3';
  expect(layOut(parse(text), 20)).toContain('T extends "a" | "b" ? 1 | 2 : 3');
});

test("a layout changes nothing but white space and leading bars", () => {
  const bare = (text: string) =>
    text.replace(/(^|[[(<:,>])\s*\|/g, "$1").replace(/\s|,(?=\s*[\])>])/g, "");
  const keepsText = fc.property(typeText, fc.integer({ min: 1, max: 80 }), (text, width) => {
    expect(bare(layOut(parse(text), width))).toBe(bare(text));
  });
  fc.assert(keepsText, { seed: 4, numRuns: 300 });
});
