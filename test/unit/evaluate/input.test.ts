import { expect, test } from "vitest";
import { splitPlace } from "../../../src/evaluate/query/input.ts";
import { folder } from "../../support/run.ts";

test.skipIf(process.platform === "win32").each([
  ["a.ts", "a.ts", undefined],
  ["a.ts:6", "a.ts", { line: 6 }],
  ["a.ts:6:9", "a.ts", { line: 6, column: 9 }],
  ["a.ts:6:9:", "a.ts", { line: 6, column: 9 }],
  ["a.ts(6,9)", "a.ts", { line: 6, column: 9 }],
  ["@/alias:6:9", "@/alias", { line: 6, column: 9 }],
  ["C:\\none.ts:6", "C:\\none.ts", { line: 6 }],
  ["a.ts:1", "a.ts:1", undefined],
  ["a.ts:x", "a.ts:x", undefined],
  ["odd:1:2", "odd:1", { line: 2 }],
  ["a.ts:1:2", "a.ts", { line: 1, column: 2 }],
])("the operand %s means the file %s at %j", (operand, file, position) => {
  const cwd = folder({ "a.ts": "", "a.ts:1": "", "odd:1": "" });
  expect(splitPlace(cwd, operand)).toEqual({ file, position });
});
