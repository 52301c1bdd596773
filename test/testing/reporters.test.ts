import { expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";
import { FAIL, PASS, report, suite, tsconfig } from "./support.ts";

const { version } = compilers["6.0"];
const files = {
  "tsconfig.json": tsconfig(),
  "a.tst.ts": suite(
    `describe("Outer", () => test('<a> & "b", 100%: \\x1b', () => {\n  ${FAIL}\n}));\ntest.todo("later");`,
  ),
  "b.tst.ts": suite(PASS),
};
const MESSAGE =
  "the types are not the same\n  actual:     1\n  expected:   2\n  difference: 1 is not 2";

test("in a pipe, the default report has the failures and a summary", async () => {
  expect(await dtsr(["test"], { files })).toEqual({
    exit: 1,
    stderr: "",
    stdout: `FAIL a.tst.ts > Outer > <a> & "b", 100%: \\u001B
error: ${MESSAGE}
  a.tst.ts:3:25
  3 |   ${FAIL}
    |                         ^

files:       1 failed, 1 passed
tests:       1 failed, 1 skipped
assertions:  1 failed, 1 passed
TypeScript:  ${version}
`,
  });
});

test("a failure shows both types uncut", async () => {
  const wide = (last: number) =>
    `{ ${Array.from({ length: 300 }, (_, at) => `key${at}: ${at ? 0 : last};`).join(" ")} }`;
  const long = {
    "tsconfig.json": tsconfig(),
    "a.tst.ts": suite(`expect<${wide(1)}>().type.toBe<${wide(2)}>();`),
  };
  const [{ message }] = (await report([], { files: long })).failures;
  expect(message).toContain(wide(1));
  expect(message).toContain(wide(2));
});

test("json", async () => {
  const { stdout } = await dtsr(["test", "--reporter", "json"], { files });
  const test = 'Outer > <a> & "b", 100%: \x1b';
  expect(JSON.parse(stdout)).toEqual({
    success: false,
    summary: {
      files: { passed: 1, failed: 1, skipped: 0 },
      tests: { passed: 0, failed: 1, skipped: 1 },
      assertions: { passed: 1, failed: 1, skipped: 0 },
    },
    failures: [
      { file: "a.tst.ts", line: 3, column: 25, test, typescript: version, message: MESSAGE },
    ],
  });
});

test("junit", async () => {
  const { stdout } = await dtsr(["test", "--reporter", "junit"], { files });
  expect(stdout.replace(/ time="[\d.]+"/g, "")).toBe(`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="dtsr" tests="3" failures="1" errors="0" skipped="1">
  <testsuite name="a.tst.ts" tests="2" failures="1" errors="0" skipped="1">
    <testcase name="Outer &#62; &#60;a&#62; &#38; &#34;b&#34;, 100%: \\u001B" classname="a.tst.ts" file="a.tst.ts">
      <failure message="the types are not the same">a.tst.ts:3:25: ${MESSAGE}</failure>
    </testcase>
    <testcase name="later" classname="a.tst.ts" file="a.tst.ts">
      <skipped/>
    </testcase>
  </testsuite>
  <testsuite name="b.tst.ts" tests="1" failures="0" errors="0" skipped="0">
    <testcase name="b.tst.ts" classname="b.tst.ts" file="b.tst.ts"/>
  </testsuite>
</testsuites>
`);
});

test("github names files from the root of the checkout", async () => {
  const checkout = folder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`part/${name}`, text])),
  );
  const options = { cwd: `${checkout}/part`, env: { GITHUB_WORKSPACE: checkout } };
  const [first] = (await dtsr(["test", "--reporter", "github"], options)).stdout.split("\n");
  const title = `Outer > <a> & "b"%2C 100%25%3A \\u001B (TypeScript ${version})`;
  expect(first).toBe(
    `::error file=part/a.tst.ts,line=3,col=25,title=${title}::${MESSAGE.replaceAll("\n", "%0A")}`,
  );
});
