import { statSync, utimesSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { everyCompiler } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const ECHO = "type Main<Args extends string[]> = Args";
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe.each(everyCompiler)("on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler);

  describe("Main", () => {
    test("gets each argument as a string literal, whatever it holds", () => {
      const args = ['"]>; type X = <', "\\", "${a}`", "a\nb", "*/", "é😀", ""];
      expect(JSON.parse(outcome({ files: ECHO, args, format: { json: true } }))).toEqual(args);
    });

    test.each([
      ["needs a parameter", ECHO, "[]"],
      ["has a default", 'type Main<Args = "none"> = Args', '"none"'],
      ["is an interface's member", "interface A { a: 1 } type Main = A['a']", "1"],
      ["is unexported in a module", "export {}; type Main = 1", "1"],
      ["ends in a comment", "type Main = 1 // no line end", "1"],
    ])("runs without arguments where it %s", (_, files, printed) => {
      expect(outcome({ files })).toBe(printed);
    });

    test.each([
      'export type { Main } from "./a"',
      'export * from "./a"',
      'export type { Main as Main } from "./a"',
    ])("is found behind %s", (text) => {
      expect(outcome({ files: { "main.ts": text, "a.ts": `export ${ECHO}` }, args: ["x"] })).toBe(
        '["x"]',
      );
    });

    test("is found under an exported name", () => {
      expect(outcome({ files: "type Run = 1; export type { Run as Main }" })).toBe("1");
    });

    test("refuses what it does not accept", () => {
      expect(outcome({ files: "type Main = 1", args: ["x"] })).toMatch(/takes no arguments/);
      expect(outcome({ files: 'type Main<A extends ["a"]> = A', args: ["b"] })).toBe(
        "TS2344 main.ts:1:6",
      );
      expect(outcome({ files: "type Main<A, B> = A", args: ["b"] })).toMatch(
        /needs 2 type arguments/,
      );
      expect(outcome({ files: "type Other = 1" })).toMatch(/has no type named Main/);
    });
  });

  describe("an expression", () => {
    test("sees unexported and re-exported names", () => {
      const files = { "main.ts": 'type Own = 1; export * from "./a"', "a.ts": "export type A = 2" };
      expect(outcome({ files, expression: "[Own, A]" })).toBe("[1, 2]");
    });

    test.each([
      "1; type X = 2",
      "1 }; type Y = { value: 2",
      "1 /*",
      "`a",
      "",
      "1, b: 2",
      "[1",
      "string?",
    ])("must be one type, unlike %j", (expression) => {
      expect(outcome({ expression })).toMatch(/^(TS\d+|error: .*) <eval>:1/);
    });

    test("can end in a comment", () => {
      expect(outcome({ expression: "1 // one" })).toBe("1");
    });
  });

  test.each([
    ["main.d.ts", "declare const a: 1; type Main = typeof a"],
    ["main.tsx", "const a = <b />; type Main = 1"],
    ["main.mts", "const a = 1; export type Main = typeof a"],
    ["main.cts", "type Main = 1; export = {}"],
    ["main.d.mts", "export type Main = 1"],
    ["main.d.cts", "export type Main = 1"],
    ["script", "#!/usr/bin/env dtsr\ntype Main = 1"],
    ["script.sh", "#!/usr/bin/env dtsr\r\ntype Main = 1"],
  ])("reads %s", (name, text) => {
    expect(outcome({ files: { [name]: text } })).toBe("1");
  });

  describe.each([
    ["UTF-8 with a mark", (text: string) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text: string) => utf16(`\ufeff${text}`)],
    ["UTF-16, big end first", (text: string) => utf16(`\ufeff${text}`).swap16()],
    ["UTF-16 without a mark", utf16],
    ["CRLF", (text: string) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ])("in %s", (_, encode) => {
    const files = (text: string) => ({
      "main.ts": encode('import type { A } from "./a"\ntype Main = A'),
      "a.ts": encode(text),
    });

    test("reads the entry and its imports", () => {
      expect(outcome({ files: files('// é😀\nexport type A = "é😀"') })).toBe('"é😀"');
    });

    test("places an error", () => {
      expect(outcome({ files: files('export type A = ["é😀", Typo]\n') })).toBe("TS2304 a.ts:1:25");
    });
  });

  test("passes over bytes that are not text in a comment, and names the encoding for those in code", () => {
    const latin1 = (text: string) => Buffer.from(text, "latin1");
    expect(outcome({ files: { "main.ts": latin1("// café\ntype Main = 1") } })).toBe("1");
    expect(outcome({ files: { "main.ts": latin1('type Main = "café"') } })).toMatch(
      /not valid UTF-8.* main.ts:1:17/,
    );
    const files = {
      "main.ts": 'type Main = import("./a").A',
      "a.ts": latin1('export type A = "café"'),
    };
    expect(outcome({ files })).toMatch(/not valid UTF-8.* a.ts:1:21/);
  });

  test("reads an edit at once, though size and time stay the same", () => {
    const cwd = folder({ "main.ts": 'type Main = import("./a").A', "a.ts": "export type A = 1" });
    const { atime, mtime } = statSync(`${cwd}/a.ts`);
    expect(outcome({ cwd, file: "main.ts" })).toBe("1");
    writeFileSync(`${cwd}/a.ts`, "export type A = 2");
    utimesSync(`${cwd}/a.ts`, atime, mtime);
    expect(outcome({ cwd, file: "main.ts" })).toBe("2");
  });
});
