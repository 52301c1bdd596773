import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { dtsr, folder } from "../support/run.ts";
import { FAIL, PASS, report, suite } from "./support.ts";

test("one run writes a log, and further reports to files", async () => {
  const cwd = folder({ "a.tst.ts": suite(FAIL) });
  const args = ["--reporter", "junit=out/a b.xml", "--reporter", "default=log.txt"];
  const { exit, stdout, stderr } = await dtsr(["test", ...args], { cwd });
  expect([exit, stderr]).toEqual([1, ""]);
  expect(stdout).toContain("FAIL a.tst.ts");
  expect(readFileSync(`${cwd}/log.txt`, "utf8")).toBe(stdout);
  expect(readFileSync(`${cwd}/out/a b.xml`, "utf8")).toContain("<failure");
});

test("the config's reports start from its folder", async () => {
  const cwd = folder({
    "sub/a.tst.ts": suite(PASS),
    "sub/c.json": '{ "reports": ["json=r.json"] }',
  });
  await dtsr(["test", "--config", "sub/c.json"], { cwd });
  expect(JSON.parse(readFileSync(`${cwd}/sub/r.json`, "utf8")).success).toBe(true);
});

test("of two reporters for stdout the last wins, with a note", async () => {
  const args = ["test", "--reporter", "junit", "--reporter", "json"];
  const { stdout, stderr } = await dtsr(args, { files: { "a.tst.ts": suite(PASS) } });
  expect(JSON.parse(stdout).success).toBe(true);
  expect(stderr).toContain("--reporter junit=<file>");
});

test.each([
  [["--reporter", "json=a", "--reporter", "junit=./a"], "{}", "An earlier reporter"],
  [["--reporter", "xml=a"], "{}", "Allowed choices"],
  [["--reporter", "json=a.tst.ts/r.json"], "{}", "cannot write a.tst.ts/r.json"],
  [[], '{ "reports": ["junit"] }', "is no reporter with a file"],
  [[], '{ "coverageThreshold": 101 }', "must be at most 100"],
])("%j with the config %s is an error", async (args, config, says) => {
  const files = { "a.tst.ts": suite(PASS), "dtsr.config.json": config };
  const refused = { exit: 2, stderr: expect.stringContaining(says) };
  expect(await dtsr(["test", ...args], { files })).toMatchObject(refused);
});

test("the summary says what .only left out, and forbidOnly fails it", async () => {
  const tests = ["test.only", "test", "test.skip"].map(
    (each) => `${each}("a", () => { ${PASS} });`,
  );
  const files = { "a.tst.ts": suite([...tests, FAIL].join("\n")) };
  const note = ".only left out 1 test and 2 assertions in a.tst.ts";
  expect(await dtsr(["test"], { files })).toMatchObject({
    exit: 0,
    stdout: expect.stringContaining(note),
  });
  expect(await report([], { files })).toMatchObject({ exit: 0, stderr: `${note}\n` });

  const forbidden = { exit: 1, places: ["a.tst.ts:2"] };
  expect(await report(["--forbid-only"], { files })).toMatchObject(forbidden);
  const configured = { ...files, "dtsr.config.json": '{ "forbidOnly": true }' };
  expect(await report([], { files: configured })).toMatchObject(forbidden);
});
