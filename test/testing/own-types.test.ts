import { join } from "node:path";
import { expect, test } from "vitest";
import { everyCompiler, root } from "../support/compilers.ts";
import { report } from "./support.ts";

test("dtsr's public types pass their tests on every compiler", async () => {
  const all = everyCompiler.map(({ directory }) => directory).join(",");
  const { failures, summary } = await report(["-t", all], { cwd: join(root, "test/typetests") });
  expect(failures).toEqual([]);
  expect(summary.files.passed).toBe(3 * everyCompiler.length);
});
