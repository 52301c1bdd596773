import { describe, expect, test } from "vitest";
import { dtsr } from "../support/run.ts";
import { FAIL, PASS, report, suite, tsconfig } from "./support.ts";

const list = async (args: string[], names: string[], more = {}) => {
  const files = { ...Object.fromEntries(names.map((name) => [name, ""])), ...more };
  const { stdout } = await dtsr(["test", "--list", ...args], { files });
  return stdout.replaceAll("\\", "/").split("\n").slice(0, -1);
};

describe("files", () => {
  test("are picked by search strings, ignoring case", async () => {
    const names = ["First.tst.ts", "nested/second.tst.ts", "third.tst.ts"];
    expect(await list(["first", "./nested"], names)).toEqual(names.slice(0, 2));
  });

  test("are listed with their dialect, their config and the reason", async () => {
    const more = { "tstyche.json": '{ "testFileMatch": ["*.ts"] }', "tsconfig.json": tsconfig() };
    expect(await list(["--verbose"], ["a.ts"], more)).toEqual([
      "a.ts",
      "  found:    it matches testFileMatch in tstyche.json",
      "  dialect:  tstyche, with tstyche.json",
      "  tsconfig: tsconfig.json",
    ]);
  });

  test("are each in one shard", async () => {
    const names = [..."abcde"].map((name) => `${name}.tst.ts`);
    const shards = await Promise.all([1, 2].map((index) => list(["--shard", `${index}/2`], names)));
    expect(shards.map((shard) => shard.length)).toEqual([3, 2]);
    expect(shards.flat().sort()).toEqual(names);
  });

  test.each([
    [[], {}, "**/*.tst.*"],
    [["nothing"], { "a.tst.ts": "" }, 'no test file has "nothing" in its path'],
    [["--shard", "3/2"], { "a.tst.ts": "" }, "from 1/n to n/n"],
    [["--reporter", "xml"], { "a.tst.ts": "" }, "junit"],
    [["-p", "missing.json"], { "a.tst.ts": "" }, "cannot find the config missing.json"],
    [["--unheard"], { "a.tst.ts": "" }, "unknown option"],
  ])("%j is wrong usage", async (args, files, text) => {
    const result = await dtsr(["test", ...args], { files });
    expect(result).toEqual({ exit: 2, stdout: "", stderr: expect.stringContaining(text) });
  });
});

describe("tests", () => {
  const body = `describe("Outer", () => { test("good", () => { ${PASS} }); test("bad", () => { ${FAIL} }); });
    test("apart", () => { ${PASS} });`;
  const files = { "tsconfig.json": tsconfig(), "a.tst.ts": suite(body) };

  test.each([
    [["--only", "GOOD"], { passed: 1, failed: 0, skipped: 2 }],
    [["--only", "outer", "--skip", "good"], { passed: 0, failed: 1, skipped: 2 }],
    [["--skip", "OUTER"], { passed: 1, failed: 0, skipped: 2 }],
  ])("are picked by %j", async (args, counts) => {
    expect(await report(args, { files })).toMatchObject({
      exit: counts.failed,
      summary: { tests: counts },
    });
  });

  test("a name that picks nothing does not pass", async () => {
    expect(await report(["--only", "nothing"], { files })).toMatchObject({
      exit: 1,
      success: false,
      stderr: expect.stringContaining("nothing ran"),
    });
  });

  test("a run without assertions says so", async () => {
    const { stdout } = await dtsr(["test"], { files: { ...files, "a.tst.ts": "export {};" } });
    expect(stdout).toContain("no assertion was judged");
  });

  test(".only holds for its own file", async () => {
    const { places, summary } = await report([], {
      files: {
        "tsconfig.json": tsconfig(),
        "a.tst.ts": suite(`test.only("a", () => { ${FAIL} });\ntest("b", () => { ${FAIL} });`),
        "b.tst.ts": suite(`describe.only("a", () => test("b", () => { ${FAIL} }));\n${FAIL}`),
        "c.tst.ts": suite(`test("a", () => { expect.only<1>().type.toBe<2>();\n${FAIL} });`),
        "d.tst.ts": suite(FAIL),
      },
    });
    expect(places).toEqual(["a.tst.ts:2", "b.tst.ts:2", "c.tst.ts:2", "d.tst.ts:2"]);
    expect(summary.assertions).toEqual({ passed: 0, failed: 4, skipped: 3 });
  });

  test("--fail-fast stops after the first file that fails", async () => {
    const more = { "b.tst.ts": suite(FAIL) };
    expect(await report(["--fail-fast"], { files: { ...files, ...more } })).toMatchObject({
      exit: 1,
      places: ["a.tst.ts:2"],
    });
  });
});
