// A compiler is known by what its package offers. tsrs is a port of TypeScript 7 with the same API.
import { expect, test } from "vitest";
import { root } from "../support/compilers.ts";
import { dtsr } from "../support/run.ts";

const port = ["-t", `${root}/test/tools/node_modules/tsrs`];

test("a port answers, under the version of TypeScript that it follows", async () => {
  expect(await dtsr([...port, "--verbose", "-e", 'Uppercase<"a">'])).toEqual({
    exit: 0,
    stdout: '"A"\n',
    stderr: expect.stringMatching(/TypeScript 7\.1\.[\w.-]+\+tsrs\./),
  });
});

test("a port judges tests, and counts as that version in a directive", async () => {
  const files = {
    "a.tst.ts": `import { expect } from "dtsr/test";
      expect<1>().type.toBe<1>();
      // @dtsr if { target: ">=7.1" }
      expect<1>().type.toBe<2>();
      // @dtsr if { target: "<7" }
      expect<1>().type.toBe<3>();`,
  };
  const { exit, stdout } = await dtsr(["test", ...port, "--reporter", "json"], { files });
  expect(exit).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    summary: { assertions: { passed: 1, failed: 1, skipped: 1 } },
    failures: [{ line: 4 }],
  });
});

test("a trace that a port does not record is refused, and not taken for a fast project", async () => {
  const files = { "tsconfig.json": "{}", "a.ts": "export const a = 1;" };
  expect(await dtsr(["trace", ...port], { files })).toEqual({
    exit: 2,
    stdout: "",
    stderr: expect.stringContaining("writes no trace"),
  });
});

test("a package that offers no compiler is refused", async () => {
  const other = `${root}/test/tools/node_modules/zod`;
  expect(await dtsr(["-t", other, "-e", "1"])).toMatchObject({
    exit: 2,
    stderr: expect.stringContaining("zod"),
  });
});
