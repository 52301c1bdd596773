import { expect, test } from "vitest";
import { bothSides, compilers } from "../support/compilers.ts";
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

test.each(bothSides)(
  "junit gives a test's time to that test on $version",
  async ({ directory }) => {
    const slow = "expect<`${Digit}${Digit}${Digit}${Digit}`>().type.toBeAssignableTo<string>();";
    const body = `type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
    test("works", () => { ${slow} });
    test.todo("has no code");`;
    const { stdout } = await dtsr(["test", "--reporter", "junit", "-t", directory], {
      files: { "tsconfig.json": tsconfig(), "a.tst.ts": suite(body) },
    });
    const timeOf = (name: string) =>
      Number(RegExp(`name="${name}".* time="(.*?)"`).exec(stdout)?.[1]);
    expect(timeOf("works")).toBeGreaterThan(0);
    expect(timeOf("works")).toBeLessThanOrEqual(timeOf("a.tst.ts"));
    expect(timeOf("has no code")).toBe(0);
  },
);

test.skipIf(process.platform === "win32")(
  "no name or message makes a command to GitHub",
  async () => {
    const title = JSON.stringify("a\n  ::error::b\r::error::c ##[error]d\nforged");
    const cwd = folder({
      "tsconfig.json": tsconfig(),
      "package.json": '{ "devDependencies": { "tsd": "*" } }',
      "index.test-d.ts": "",
      "left\n::error::out\nforged.test-d.ts": "",
      "::error::a\nforged.tst.ts": suite(
        `test(${title}, () => { ${FAIL} });\nimport {} from ${title};`,
      ),
    });
    const reporters = ["default", "json", "junit", "github"].map((name) => `--reporter=${name}`);
    for (const flag of [...reporters, "--list"]) {
      const { stdout, stderr } = await dtsr(["test", flag], { cwd });
      expect(stdout).toContain("forged");
      expect(stderr).toContain("forged");
      const lines = (stdout + stderr)
        .split(/[\r\n]/)
        .filter((line) => !/^::error file=/.test(line));
      expect(lines.filter((line) => /^\s*::|##\[/.test(line))).toEqual([]);
      if (!flag.endsWith("junit")) expect(lines.join("\n")).not.toMatch(/^forged/m);
      if (flag.endsWith("json"))
        expect(JSON.parse(stdout).failures[0].test).toBe(JSON.parse(title));
    }
  },
);
