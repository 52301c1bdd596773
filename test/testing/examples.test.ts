// dtsr test --docs. In each file, the lines that end in `FAILS`, and no others, must fail.
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { bothSides, everyCompiler, root } from "../support/compilers.ts";
import { bin, dtsr, folder, start } from "../support/run.ts";
import { report, tsconfig } from "./support.ts";

const F = "```";
const lines = (...each: string[]) => `${each.join("\n")}\n`;
const block = (info: string, ...code: string[]) => lines(F + info, ...code, F);
const comment = (...text: string[]) =>
  lines(
    "/**",
    ...lines(...text)
      .trimEnd()
      .split("\n")
      .map((line) => ` * ${line}`),
    " */",
  );

const OPTIONS = { lib: ["es2022"], target: "es2022", module: "nodenext", noUnusedLocals: true };
const HEAD = "export type Head<T> = T extends [infer H, ...unknown[]] ? H : never;\n";
const base = { "tsconfig.json": tsconfig(OPTIONS), "package.json": '{ "name": "lib" }' };

async function check(files: Record<string, string>, args: string[] = []) {
  const result = await report(["--docs", ...args], { files: { ...base, ...files } });
  const marked = Object.entries(files).flatMap(([file, text]) =>
    text.split("\n").flatMap((line, at) => (/FAILS\r?$/.test(line) ? `${file}:${at + 1}` : [])),
  );
  expect([...new Set(result.places)].sort()).toEqual(marked.sort());
  expect(result.exit).toBe(marked.length > 0 ? 1 : 0);
  return result;
}

test.each(everyCompiler)("results are judged as types, on $version", async ({ directory }) => {
  const right = [
    "type A = Head<[{ b: 2; a: 'x' | 'y' }]>;",
    '//=> {a: "y" | "x", b: 2}',
    "type B = Head<[{ a: 1; b: [2] }]>; // a remark",
    "// => {",
    "//   a: 1;",
    "//   b: [2];",
    "// }",
    "// Prose may follow it.",
    "type C = Head<[-1e999]> //=> -Infinity",
    "const { size } = new Map();",
    "//=> number",
    "const hidden = make();",
    "//=> Hidden",
    "function inner<T>(value: T) {",
    "  const same = [value]; //=> T[]",
    "}",
  ];
  const unjudged = [
    "const sum = 1 + 2; //=> 3",
    "const day = new Date(); //=> '2026-01-01'",
    "const pair = [1, 2] as const; //=> [1, 2]",
    "const row = { at: new Date(), n: 1 }; //=> { at: Date, n: 1 }",
    "const word = String(1); //=> Hello",
    "String(1); //=> number",
    "type A = Head<[1]>; //=> the first element",
    "type B = Head<[1]>; //=> works",
    "// @ts-expect-error it takes one argument",
    "type C = Head<1, 2>; //=> Error",
  ];
  const wrong = [
    "type A = Head<[1]>; //=> 2 // FAILS",
    "type B = Head<[1]>; //=> any // FAILS",
    "type C = Head<[any]>; //=> 1 // FAILS",
    "type D = Head<[1]>; //=> Renamed // FAILS",
    "const a = 1 + 2; //=> string // FAILS",
    "const b = 'a'; //=> 'b' // FAILS",
    "const c = { n: 1 }; //=> { n: 1; } // FAILS",
    "const e = Math.random() > 1; //=> 'yes' // FAILS",
    "declare const d: Broken; //=> any // FAILS",
  ];
  const { summary } = await check(
    {
      "index.ts": lines(
        comment(block("ts", ...right), block("ts", ...unjudged), block("ts", ...wrong)) + HEAD,
        "interface Hidden { id: 1 }",
        "export declare function make(): Hidden;",
        "export type Broken = Missing;",
      ),
    },
    ["-t", directory],
  );
  expect(summary.assertions).toEqual({ passed: 6, skipped: 9, failed: 9 });
});

describe.each(bothSides)("on $version", ({ directory }) => {
  test("an example sees the exports of its file, and nothing of another example", async () => {
    const uses = (...code: string[]) => comment("@example", block("", ...code));
    const { summary } = await check(
      {
        "parts.ts": "export const part = 1;",
        "a.ts": lines(
          uses("load(part + renamed + local);", "secret(); // FAILS"),
          "export default function load(n: number) { return secret() + n; }",
          uses("secret();"),
          "function secret() { return 1; }",
          'const local = 1; export { local as renamed }; export * from "./parts.js";',
        ),
        "b.d.ts": `${uses("const n: Implicit = 1;")}type Implicit = 1;\nexport type Other = 2;`,
        "c.d.cts": `${uses("whole(1);", 'whole(""); // FAILS')}declare function whole(n: 1): 1;\nexport = whole;`,
        "d.js": `${uses("twice(2).toFixed();", "[].map((x) => (y) => y);")}function twice(n) { return 2 * n; }\nmodule.exports = { twice };`,
        "e.ts": `${uses("const load = await Promise.resolve(1);")}export const load = "";`,
        "README.md": [
          block("ts", "declare global { var added: 1 }", "added; // $ExpectType 1"),
          block("ts", "added; // FAILS"),
          block("ts", "// @strict: false", "const none: string = null;"),
          block("ts", "const none: string = null; // FAILS"),
          block("js", "const f = (x) => x;", "Math.abs('1'); // FAILS"),
        ].join(""),
      },
      ["-t", directory],
    );
    expect(summary.tests).toEqual({ passed: 5, failed: 5, skipped: 1 });
  });

  test("the package is imported by its name, from its sources", async () => {
    const exports = {
      ".": { types: "./dist/index.d.ts", default: "./dist/index.js" },
      "./tools/*": { import: "./dist/esm/tools/*.mjs" },
      "./written": "./types/written.d.ts",
    };
    await check(
      {
        "package.json": JSON.stringify({ name: "@scope/lib", type: "module", exports }),
        "src/index.ts": HEAD,
        "src/tools/saw.ts": "export const saw = 1;",
        "src/private.ts": "export {};",
        "dist/index.d.ts": "export type Outdated = 1;",
        "types/written.d.ts": "export type Written = 1;",
        "packages/other/package.json": '{ "name": "other", "main": "lib/main.js" }',
        "packages/other/src/main.ts": "export const other = 1;",
        "docs/guide.md": block(
          "ts",
          'import type { Head } from "@scope/lib";',
          'import type { Outdated } from "@scope/lib"; // FAILS',
          'import { saw } from "@scope/lib/tools/saw";',
          'import type { Written } from "@scope/lib/written";',
          'import * as hidden from "@scope/lib/private"; // FAILS',
          'import { other } from "other";',
        ),
      },
      ["-t", directory],
    );
  });
});

test("blocks are found as Markdown and doc comments have them, with their real columns", async () => {
  const bad = "nope(); // FAILS";
  const { failures, summary } = await check({
    "README.md": lines(
      ...["1. In a list:", "", `   ${F}ts`, `   ${bad}`, `   ${F}`, ""],
      ...[`> ${F}TypeScript title="a.ts"`, `> ${bad}`, `> ${F}`, ""],
      ...["- With a tab:", "", "\t~~~tsx", `\t${bad}`, "\t~~~", ""],
      ...["<!--", block("ts", "nope();"), "-->", ""],
      ...["````md", block("ts", "nope();"), "````"],
      ...[block("", "nope();"), block("sh", "nope()"), block("ts ignore", "nope();")],
      block("ts", "#!/usr/bin/env dtsr", "const ok = 1;"),
    ).replaceAll("\n", "\r\n"),
    "CHANGELOG.md": block("ts", "nope();"),
    "a.ts": lines(
      comment(
        "@example Basic",
        bad,
        "@example <caption>Two</caption>",
        `    ${bad}`,
        "@see nope()",
      ),
      comment(
        "@example en-US",
        "@example Call it (once) and wait.",
        "@example",
        "Text.",
        block("ts", "@nope class A {} // FAILS"),
      ),
      comment("@example const a = 1 /* one *\\/ + 2;"),
      "export const text = `/** @example nope() */`;",
    ),
  });
  expect(failures.map(({ column, test }) => `${column} ${test}`)).toEqual([
    ...["4 example 1", "3 example 2", "2 example 3"],
    ...["4 text > example 1", "8 text > example 2", "5 text > example 5"],
  ]);
  expect(summary.tests).toEqual({ passed: 2, failed: 6, skipped: 3 });
});

test("the order of a union in one example does not fail another", async () => {
  const last =
    "type Last<U> = (U extends U ? (f: () => U) => 0 : 0) extends (f: infer I) => 0 ? I extends () => infer L ? L : 0 : 0;";
  const pair = "type Pair<U> = [Exclude<U, Last<U>>, Last<U>];";
  const example = (a: string, b: string) =>
    block("ts", last, pair, `type A = Pair<"${a}" | "${b}">; //=> ["${a}", "${b}"]`);
  const { summary } = await check({ "README.md": example("aa", "bb") + example("bb", "aa") });
  expect(summary.assertions.passed).toBe(2);
});

test.each(bothSides)(
  "--update rewrites wrong results alone, on $version",
  async ({ directory }) => {
    const keys = ["firstOfSeveralKeys", "secondOfSeveralKeys", "thirdOfSeveralKeys", "fourthKey"];
    const long = `{ ${keys.map((key) => `${key}: 1`).join("; ")} }`;
    const source = (...results: string[]) =>
      `\ufeff${comment(
        block(
          "ts",
          ...['type A = Head<["é*\\/"]>;', results[0], "// A remark."],
          ...["{", `  type B = Head<[${long}]>;`, results[1], "}"],
          ...["type C = Head<[1 | 2]>; //=> 2|1", "const n = 1 + 1; //=> 2"],
          `const d = [1]; // $ExpectType ${results[2]}`,
        ),
        block("ts", "type E = Head<[Typo]>; //=> 1"),
      )}${HEAD}`.replaceAll("\n", "\r\n");
    const cwd = folder({
      ...base,
      "index.ts": source("//=> {\n//  old: 1 } // stays", "  //=>", "string"),
    });

    const { places } = await report(["--docs", "--update", "-t", directory], { cwd });
    const laidOut = ["  //=> {", ...keys.map((key) => `  //   ${key}: 1;`), "  // }"].join("\n");
    expect(readFileSync(`${cwd}/index.ts`, "utf8")).toBe(
      source('//=> "é*\\/" // stays', laidOut, "number[]"),
    );
    expect(places).toEqual(["index.ts:21"]);
  },
);

test("searches, names and shards pick examples as they pick tests", async () => {
  const cwd = folder({
    ...base,
    "a.md": `# One\n${block("ts", "1;")}# Two\n${block("ts", "nope();")}`,
    "b.md": block("ts", "2;"),
    "c.mdx": block("ts", "3;"),
    "empty.md": "Nothing.",
    "notes.txt": "",
  });
  const tests = async (...args: string[]) =>
    (await report(["--docs", ...args], { cwd })).summary.tests;
  expect(await tests("--only", "one")).toEqual({ passed: 1, failed: 0, skipped: 2 });
  expect(await tests("--shard", "1/2")).toEqual({ passed: 1, failed: 1, skipped: 0 });
  expect(await tests("B.m", "c.mdx")).toEqual({ passed: 2, failed: 0, skipped: 0 });
  expect((await dtsr(["test", "--docs", "--list"], { cwd })).stdout).toBe("a.md\nb.md\n");
  for (const [word, says] of [
    ["empty.md", "no file with examples"],
    ["notes.txt", "is no Markdown"],
  ]) {
    const refused = { exit: 2, stderr: expect.stringContaining(says) };
    expect(await dtsr(["test", "--docs", word], { cwd })).toMatchObject(refused);
  }
});

test("what is not judged can be listed, and a fragment gets a hint", async () => {
  const page =
    block("ts", "type A = 1; //=> the first") + block("ts ignore", "?") + block("ts", "f()");
  const files = { ...base, "README.md": page };
  const { stderr } = await dtsr(["test", "--docs", "--verbose"], { files });
  expect(stderr).toMatch(/not judged: README.md:2:13\n/);
  expect(stderr).toMatch(/skipped: README.md:[45]\n/);
  expect(stderr).toContain("Mark a fragment");
});

test("--watch follows pages and sources", async () => {
  const page = block("ts", 'import type { One } from "lib";', "type A = One; //=> 1");
  const { cwd, output } = start(process.execPath, [bin, "test", "--docs", "--watch"], {
    files: { ...base, "index.ts": "export type One = 1;", "a.md": page },
  });
  async function after(name: string | undefined, text: string, shown: string) {
    Object.assign(output, { stdout: "", stderr: "" });
    if (name) writeFileSync(`${cwd}/${name}`, text);
    const pattern = new RegExp(`files: +${shown}\n[^]*watching`);
    await vi.waitFor(() => expect(output.stdout + output.stderr).toMatch(pattern), 30_000);
  }
  await after(undefined, "", "1 passed");
  await after("b.md", page, "1 passed");
  await after("index.ts", "export type One = 2;", "2 failed");
  await after("a.md", page.replace("=> 1", "=> 2"), "1 passed");
});

test("the examples in dtsr's own docs and doc comments hold", async () => {
  const { failures, summary } = await report(["--docs"], { cwd: root });
  expect(failures).toEqual([]);
  expect(summary.tests.passed).toBeGreaterThan(80);
});
