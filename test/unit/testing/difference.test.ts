import { expect, test } from "vitest";
import { differenceRows } from "../../../src/testing/engine/snapshots/difference.ts";
import { layOut } from "../../../src/types/tree/layout.ts";
import { parse } from "../../../src/types/tree/parse.ts";

const wide = (middle: string) =>
  `{ ${Array.from({ length: 40 }, (_, at) => `key${at}: ${at === 20 ? middle : "1"};`).join(" ")} }`;

test("short types are shown whole", () => {
  expect(differenceRows(parse("[1]"), "[2]")).toEqual(["actual:   [1]", "expected: [2]"]);
});

test.each([
  ["on one line", wide("string")],
  ["laid out and indented", `\n${layOut(parse(wide("string")), 40).replace(/^/gm, "    ")}\n`],
])("a long snapshot that is %s is shown by the lines that differ", (_, stored) => {
  expect(differenceRows(parse(wide("number")), stored)).toEqual([
    "(- snapshot, + actual)",
    "    key18: 1;",
    "    key19: 1;",
    "-   key20: string;",
    "+   key20: number;",
    "    key21: 1;",
    "    key22: 1;",
  ]);
});

const changesIn = (actual: string, stored: string) =>
  differenceRows(parse(actual), stored).filter((row) => /^[-+]/.test(row));
const names = Array.from({ length: 20 }, (_, at) => `"name${at}"`);

test("members that have only moved, or are spaced otherwise, are no change", () => {
  const actual = [...names].reverse().join(" | ").replace("name7", "NAME7");
  expect(changesIn(actual, names.join(" | "))).toEqual(['- | "name7"', '+ | "NAME7"']);
  expect(changesIn(wide("(1 | 2)[]"), wide("(1|2)[]").replace("key3:", "key3?:"))).toEqual([
    "-   key3?: 1;",
    "+   key3: 1;",
  ]);
});

test("an element that has moved within a tuple is a change", () => {
  const moved = [...names.slice(1), names[0]];
  expect(changesIn(`[${moved.join(", ")}]`, `[${names.join(", ")}]`)).toEqual([
    '-   "name0",',
    '+   "name0"',
  ]);
});
