import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bothSides, compilers } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";
import { FAIL, PASS, report, suite, tsconfig } from "./support.ts";

const LOOSE = "expect<string | null>().type.toBe<string>();";
const STRICT = "expect<string | null>().type.not.toBe<string>();";
const UNCALLABLE = "expect(parseInt).type.toBeCallableWith(1);";

describe.each(bothSides)("on TypeScript $version", ({ directory }) => {
  const on = (files: Record<string, string | Buffer>, ...args: string[]) =>
    report(["-t", directory, ...args], { files });

  test("each file gets the tsconfig that includes it", async () => {
    const project = { composite: true, strict: false };
    const { places, summary } = await on({
      "loose/tsconfig.json": tsconfig({ strict: false }, { exclude: ["out.tst.ts"] }),
      "loose/a.tst.ts": suite(`${LOOSE} expect<Ambient>().type.toBe<1>();`),
      "loose/ambient.d.ts": "type Ambient = 1;",
      "loose/out.tst.ts": suite(STRICT),
      "strict/tsconfig.json": tsconfig({ noCheck: true, paths: { "@/*": ["./source/*"] } }),
      "strict/source/one.ts": "export type One = 1;",
      "strict/a.tst.ts": suite(
        `import type { One } from "@/one"; expect<One>().type.toBe<1>(); ${STRICT}\n${UNCALLABLE}`,
      ),
      "solution/tsconfig.json": tsconfig({}, { references: [{ path: "./part" }] }),
      "solution/part/tsconfig.json": tsconfig(project, { include: ["../a.tst.ts"] }),
      "solution/a.tst.ts": suite(`${LOOSE}\n${UNCALLABLE}`),
    });
    expect(places).toEqual(["solution/a.tst.ts:3", "strict/a.tst.ts:3"]);
    expect(summary.assertions).toEqual({ passed: 6, failed: 2, skipped: 0 });
  });

  test("toBe follows exactOptionalPropertyTypes", async () => {
    const body = `expect<{ a?: 1 }>().type.toBe<{ a?: 1 | undefined }>();
      expect<[1?]>().type.toBe<[(1 | undefined)?]>();
      expect<Partial<[1]>>().type.toBe<[a?: 1]>();`;
    const { places } = await on({
      "exact/tsconfig.json": tsconfig({ exactOptionalPropertyTypes: true }),
      "exact/a.tst.ts": suite(body),
      "plain/tsconfig.json": tsconfig(),
      "plain/a.tst.ts": suite(body),
    });
    expect(places).toEqual(["exact/a.tst.ts:2", "exact/a.tst.ts:3"]);
  });

  test("a broken declaration or fixture fails the run", async () => {
    const { places, summary, exit } = await on({
      "tsconfig.json": tsconfig({ skipLibCheck: true }),
      "index.d.ts": "export type Broken = Missing;",
      "fixtures/data.ts": 'export const count: number = "one";',
      "source.ts": 'export const count: number = "one";',
      "a.tst.ts": suite(`import "./index"; import "./fixtures/data"; import "./source"; ${PASS}`),
    });
    expect({ places, exit }).toEqual({ places: ["fixtures/data.ts:1", "index.d.ts:1"], exit: 1 });
    expect(summary.files).toEqual({ passed: 1, failed: 0, skipped: 0 });
  });

  test("places are right in any encoding", async () => {
    const text = suite(`const 語 = "😀"; ${UNCALLABLE} ${FAIL}`).replaceAll("\n", "\r\n");
    const { failures } = await on({
      "tsconfig.json": tsconfig(),
      "a b.tst.ts": `\ufeff${text}`,
      "c.tst.ts": Buffer.from(`\ufeff${text}`, "utf16le"),
    });
    const places = failures.map(({ file, line, column }) => `${file}:${line}:${column}`);
    expect(places).toEqual([
      "a b.tst.ts:2:56",
      "a b.tst.ts:2:82",
      "c.tst.ts:2:56",
      "c.tst.ts:2:82",
    ]);
  });

  test("a file that never ends fails alone", async () => {
    const endless = `type Fork<T, N extends 0[] = []> = N["length"] extends 40 ? T : Fork<[T, 0], [...N, 0]> | Fork<[T, 1], [...N, 0]>;`;
    const lines = Array.from(
      { length: 200 },
      (_, at) => `expect<Fork<${at}>>().type.not.toBe<1>();`,
    );
    const files = {
      "a.tst.ts": suite(PASS),
      "b.tst.ts": suite(endless + lines.join("\n")),
      "c.tst.ts": suite(PASS),
    };
    const { failures, summary } = await on(
      { "tsconfig.json": tsconfig(), ...files },
      "--timeout",
      "4",
    );
    expect(failures).toMatchObject([
      { file: "b.tst.ts", message: expect.stringContaining("timed out after 4 s") },
    ]);
    expect(summary.files).toEqual({ passed: 2, failed: 1, skipped: 0 });
  });
});

test("a file that exhausts the compiler's stack fails alone", async () => {
  const deep = `type Deep = ${"[".repeat(50_000)}${"]".repeat(50_000)};`;
  const files = {
    "tsconfig.json": tsconfig(),
    "a.tst.ts": suite(PASS),
    "b.tst.ts": suite(deep),
    "c.tst.ts": suite(PASS),
  };
  const { failures, summary } = await report([], { files });
  expect(failures).toMatchObject([
    { file: "b.tst.ts", message: expect.stringContaining("out of stack") },
  ]);
  expect(summary.files).toEqual({ passed: 2, failed: 1, skipped: 0 });
});

test("-p gives every file one config", async () => {
  const files = {
    "tsconfig.json": tsconfig(),
    "other/loose.json": tsconfig({ strict: false }),
    "a.tst.ts": suite(LOOSE),
  };
  expect((await report(["-p", "other/loose.json"], { files })).exit).toBe(0);
});

test("a broken tsconfig is wrong usage", async () => {
  const result = await dtsr(["test"], {
    files: { "tsconfig.json": tsconfig({ strikt: true }), "a.tst.ts": suite(PASS) },
  });
  expect(result).toMatchObject({ exit: 2, stderr: expect.stringContaining("tsconfig.json:1") });
});

test("--target runs every compiler, and says which one failed", async () => {
  const target = [compilers["5.0"], compilers["7.1"]].map(({ directory }) => directory).join(",");
  const files = {
    "tsconfig.json": tsconfig(),
    "a.tst.ts": suite("expect<NoInfer<1>>().type.toBe<1>();"),
    "b.tst.ts": `// @tstyche if { target: ">=5.4" }\n${suite("expect<NoInfer<1>>().type.toBe<1>();")}`,
  };
  const { failures, summary } = await report(["--target", target], { files });
  expect(failures).toMatchObject([{ file: "a.tst.ts", typescript: compilers["5.0"].version }]);
  expect(summary.files).toEqual({ passed: 2, failed: 1, skipped: 1 });
});

test("a test file is not executed", async () => {
  const files = {
    "tsconfig.json": tsconfig(),
    "a.tst.ts": suite(`${PASS} throw new Error("ran");`),
  };
  expect(await report([], { files })).toMatchObject({ exit: 0, stderr: "" });
});

test("CommonJS tests are recognised", async () => {
  const files = {
    "tsconfig.json": tsconfig({ module: "nodenext", allowJs: true }),
    "a.tst.cjs": 'const { expect } = require("tstyche");\nexpect("a").type.toBe(1);',
    "b.tst.cts": `import all = require("dtsr/test");\nall.${FAIL}`,
  };
  expect((await report([], { files })).places).toEqual(["a.tst.cjs:2", "b.tst.cts:2"]);
});

test("a project that is reached through a link gives the same result", async () => {
  const cwd = folder({ "real/tsconfig.json": tsconfig(), "real/a.tst.ts": suite(FAIL) });
  symlinkSync(join(cwd, "real"), join(cwd, "link"), "junction");
  const { places } = await report(["link/a.tst.ts", "-p", "link"], { cwd });
  expect(places).toEqual(["real/a.tst.ts:2"]);
});

test("--update rewrites the types in comments", async () => {
  const text = (type: string) =>
    `export let a = NaN; // $ExpectType ${type}\r\n//         ^? let a: ${type}\r\n`;
  const cwd = folder({ "tsconfig.json": tsconfig(), "a.test-d.ts": text("string") });
  expect((await report(["-u"], { cwd })).summary.assertions.passed).toBe(2);
  expect(readFileSync(join(cwd, "a.test-d.ts"), "utf8")).toBe(text("number"));
});
