import { join } from "node:path";
import { expect, test } from "vitest";
import { everyCompiler, root } from "../support/compilers.ts";
import { dtsr } from "../support/run.ts";
import { report } from "./support.ts";

test("dtsr's public types pass their tests on every compiler", async () => {
  const all = everyCompiler.map(({ directory }) => directory).join(",");
  const { failures, summary } = await report(["-t", all], { cwd: join(root, "test/typetests") });
  expect(failures).toEqual([]);
  expect(summary.files.passed).toBe(3 * everyCompiler.length);
});

test("dtsr test leaves the assertions of dtsr/assert to the compiler", async () => {
  const text = `import { declareTest, texpect } from "dtsr/assert";
    texpect<1>().is<1>();
    declareTest("widens", (expect) => { expect<1>().extends<number>(); });
    texpect<1>().is<2>();`;
  const { stdout } = await dtsr(["test", "--reporter", "json"], { files: { "a.tst.ts": text } });

  expect(JSON.parse(stdout).failures).toMatchObject([{ line: 4 }]);
});
