import { Command } from "commander";
import { expect, test } from "vitest";
import { hintForAnswer, withUsageHint } from "../../../src/cli/hints.ts";
import { DtsrError } from "../../../src/errors.ts";

const HUGE = "1 | ".repeat(2000);

test.each([
  ["User", true, {}, /-x/],
  ["User", true, { expand: true }, /^none$/],
  ["number", false, {}, /^none$/],
  ["huge", false, {}, /--pretty/],
  ["huge", false, { expand: true }, /-x.*--depth/],
  ["huge", false, { expand: true, expandOwn: true }, /^[^x]*--depth/],
  ["huge", false, { json: true }, /^none$/],
])("the answer %s (only a name: %s) in the format %j", (text, isOnlyName, format, hint) => {
  const items = [{ text: text === "huge" ? HUGE : text, raw: false }];
  expect(hintForAnswer({ items, isOnlyName }, format) ?? "none").toMatch(hint);
});

test.each([
  ["tets", "test"],
  ["tests", "test"],
  ["explian", "explain"],
  ["REPL", "repl"],
  ["stat", "stats"],
  ["tarce", "trace"],
  ["main", undefined],
  ["test.ts", undefined],
])("the missing file %s suggests the subcommand %s", async (file, subcommand) => {
  const error = new DtsrError("usage", `cannot read ${file}: no such file`);
  const { hint } = await withUsageHint(error, new Command(), { cwd: "/", file });
  expect(hint).toBe(subcommand && `Did you mean dtsr ${subcommand}?`);
});
