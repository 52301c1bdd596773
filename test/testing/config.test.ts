import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { dtsr } from "../support/run.ts";
import { FAIL, PASS, report, suite, tsconfig } from "./support.ts";

describe("dtsr.config.json", () => {
  test("turns the checks off, and chooses the compiler", async () => {
    const config = {
      target: compilers["5.0"].directory,
      rejectAnyType: false,
      rejectNeverType: false,
      checkSuppressedErrors: false,
      checkDeclarationFiles: false,
    };
    const body = `import "./index";
      expect(JSON.parse("")).type.toBeAssignableTo<1>();
      expect<1 & 2>().type.toBeAssignableTo<1>();
      // @ts-expect-error anything
      parseInt(1);
      ${FAIL}`;
    const files = {
      "tsconfig.json": tsconfig(),
      "index.d.ts": "export type A = Missing;",
      "a.tst.ts": suite(body),
    };
    const { failures } = await report([], {
      files: { ...files, "dtsr.config.json": JSON.stringify(config) },
    });
    expect(failures).toMatchObject([{ line: 7, typescript: compilers["5.0"].version }]);
  });

  test("can lie elsewhere, with comments, and its paths start from it", async () => {
    const files = {
      "types/my.json":
        '// a remark\n{ "testFileMatch": ["*.ts"], "tsconfig": "loose.json", "reporter": "junit", }',
      "types/loose.json": tsconfig({ strict: false }),
      "types/a.ts": suite("expect<string | null>().type.toBe<string>();"),
    };
    const result = await dtsr(["test", "--config", "types/my.json"], { files });
    expect(result).toMatchObject({
      exit: 0,
      stdout: expect.stringContaining('<testcase name="types/a.ts"'),
    });
  });

  test.each([
    ['{ "testFilesMatch": [] }', /Did you mean "testFileMatch"\?\n.*dtsr\.config\.json:1:4/],
    ['{ "testFileMatch": "*.ts" }', /must be a list of strings/],
    ['{ "reporter": "xml" }', /must be one of default, json/],
    ['{ "timeout": -1 }', /must be at least 0/],
    ['{\n"failFast": tru }', /not valid JSON.*\n.*dtsr\.config\.json:2/],
    ["[]", /must be an object/],
    ['{ "tsconfig": "{ a: " }', /inline tsconfig is not valid JSON.*\n.*dtsr\.config\.json:1/],
    ['{ "tsconfig": "{ compilerOptions: { strikt: 1 } }" }', /the inline tsconfig: .*strikt/],
  ])("%s is refused", async (text, message) => {
    const result = await dtsr(["test"], {
      files: { "dtsr.config.json": text, "a.tst.ts": suite(PASS) },
    });
    expect(result).toEqual({ exit: 2, stdout: "", stderr: expect.stringMatching(message) });
  });

  test("has every key documented", () => {
    const { properties } = JSON.parse(readFileSync(`${root}/dist/config.schema.json`, "utf8"));
    const docs = readdirSync(`${root}/docs`).map((name) => `${root}/docs/${name}`);
    const text = docs.map((file) => readFileSync(file, "utf8")).join("");
    expect(Object.keys(properties).filter((key) => !text.includes(key))).toEqual([]);
  });
});

describe("TSTyche", () => {
  const EXACT = "expect<{ a?: 1 }>().type.not.toBeAssignableFrom({ a: undefined });";

  test("its target holds for its own files, and may have alternatives", async () => {
    const [old, native] = [compilers["5.0"], compilers["7.1"]];
    const { failures } = await report([], {
      files: {
        "tstyche.json": JSON.stringify({ target: `${old.directory} || ${native.directory}` }),
        "tsconfig.json": tsconfig(),
        "a.tst.ts": suite(FAIL, "tstyche"),
        "b.tst.ts": suite(FAIL),
      },
    });
    expect(failures).toMatchObject([
      { file: "a.tst.ts", typescript: old.version },
      { file: "a.tst.ts", typescript: native.version },
      { file: "b.tst.ts", typescript: compilers["6.0"].version },
    ]);
  });

  test("its default options apply where no tsconfig does", async () => {
    const files = { "a.tst.ts": suite(EXACT, "tstyche"), "b.tst.ts": suite(EXACT) };
    expect((await report([], { files })).places).toEqual(["b.tst.ts:2"]);
  });

  test("a difference that it overlooks passes with a note", async () => {
    const files = {
      "tsconfig.json": tsconfig(),
      "a.tst.ts": suite("expect<<T>() => 1>().type.toBe<() => 1>();", "tstyche"),
    };
    expect(await dtsr(["test"], { files })).toMatchObject({
      exit: 0,
      stdout: expect.stringContaining("note: TSTyche overlooks"),
    });
  });

  test("its inline tsconfig is honoured", async () => {
    const files = {
      "tstyche.json": JSON.stringify({ tsconfig: tsconfig() }),
      "a.tst.ts": suite(EXACT, "tstyche"),
    };
    expect((await report([], { files })).places).toEqual(["a.tst.ts:2"]);
  });
});

test("tsd-lite is read as tsd", async () => {
  const files = {
    "a.test-d.ts": 'import { expectType } from "tsd-lite";\nexpectType<string>(JSON.parse(""));',
  };
  expect((await report([], { files })).places).toEqual(["a.test-d.ts:2"]);
});
