import ts from "typescript";
import { describe, expect, test } from "vitest";
import { walk } from "../../src/compiler/syntax.ts";
import { compareHover } from "../../src/testing/engine/comments/hover.ts";
import { comparable } from "../../src/testing/engine/comments/spellings.ts";
import { bothSides, compilers, root } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { inProcess, lines } from "./in-process.ts";

const OPTIONS = { strict: true, lib: ["es2020"], types: [], module: "esnext", target: "es2020" };
const compilerOptions = { ...OPTIONS, moduleResolution: "bundler" };

const LIBRARY = lines(
  "export interface Box<T> { value: T }",
  "export declare function all(): readonly Box<string>[];",
  "export declare const deep: { a: readonly (Box<1[]> | null)[][]; f(x: (() => 1)[]): 1[] };",
  "export declare function wrap<T>(x: T): T[];",
  "export class Far<T> { constructor(public v: T) {} }",
);

const DECLARATIONS = [
  'import { all, deep, Far, wrap } from "./library";',
  'import * as library from "./library";',
  "declare function same<T>(x: T): T;",
  "declare function read(x: string): 1;",
  "declare function read(x: number): 2;",
  'enum E { A, B = "b" }',
  "declare class Cell<T> { constructor(value: T); value: T; maybe?: 1; get size(): 1 }",
  "declare const cell: Cell<1>;",
  "namespace N { export type A = 1 }",
  "type Point = { x: number };",
  "declare const origin: Point;",
];

/** Code in which ‸ marks a name; the editor's text for it; other true texts; and false ones. */
const CASES: [code: string, shown: string, alsoTrue: string[], wrong: string[]][] = [
  [
    "‸same(5);",
    "function same<5>(x: 5): 5",
    ["function same<T>(x: T): T"],
    ["function same<6>(x: 6): 6", "(alias) function same<5>(x: 5): 5", "function same"],
  ],
  [
    "‸read(1);",
    "function read(x: number): 2 (+1 overload)",
    ["function read(x: number): 2", "function read: { (x: string): 1; (x: number): 2; }"],
    ["function read(x: string): 1", "function read(x: number): 2 (+2 overloads)", "(+1 overload)"],
  ],
  [
    "new ‸Cell(true);",
    "constructor Cell<boolean>(value: boolean): Cell<boolean>",
    ["class Cell<T>"],
    ["constructor Cell<true>(value: true): Cell<true>"],
  ],
  [
    "‸wrap(1);",
    "(alias) wrap<number>(x: number): number[] import wrap",
    ["(alias) function wrap<T>(x: T): Array<T> import wrap"],
    ["import wrap", "(alias) wrap<number>(x: number): number[] import other"],
  ],
  ["new ‸Far(1);", "(alias) new Far<number>(v: number): Far<number> import Far", [], []],
  ["‸library.all;", "import library", [], ["import other"]],
  ["E.‸B;", '(enum member) E.B = "b"', ["(property) B: E.B"], ['(enum member) E.B = "a"']],
  [
    "type Own<T> = ‸T[];",
    "(type parameter) T in type Own<T>",
    ["(property) T: T"],
    ["(type parameter) T in type Other<T>"],
  ],
  [
    "function outer() { function ‸inner(n: 1) {} }",
    "(local function) inner(n: 1): void",
    ["function inner(n: 1): void"],
    ["(local function) inner(n: 2): void"],
  ],
  [
    "cell.‸value;",
    "(property) Cell<1>.value: 1",
    ["(property) value: 1", "(property) Cell.value: 1"],
    ["(property) Cell<2>.value: 1", "(property) Other.value: 1", "(property) value?: 1"],
  ],
  [
    "cell.‸maybe;",
    "(property) Cell<1>.maybe?: 1 | undefined",
    ["(property) maybe: undefined | 1", "(property) maybe?: 1 | undefined"],
    ["(property) maybe?: 1"],
  ],
  ["cell.‸size;", "(property) Cell<1>.size: 1", ["(getter) Cell<1>.size: 1"], ["const size: 1"]],
  ["class Own { self() { return ‸this; } }", "this: this", [], ["this: Own"]],
  [
    "class Sub extends Cell<1> { constructor() { ‸super(1); } }",
    "constructor Cell<1>(value: 1): Cell<1>",
    [],
    ["constructor Cell<2>(value: 2): Cell<2>"],
  ],
  ["type Pair = [first: 1, ‸second: string];", "string", [], ["1"]],
  [
    "let ‸row: `a\\n${string}`;",
    "let row: `a\\n${string}`",
    [],
    ["let row: `a ${string}`", "let row: `a${string}`"],
  ],
  ["type A = ‸N.A;", "namespace N", [], ["namespace M"]],
  ["‸origin;", "const origin: Point", ["const origin: { x: number }"], ["const origin: ..."]],
];

/** A block with `code`, and a `^?` comment below its mark. */
const asking = ({ code, text }) =>
  `{ ${code.replace("‸", "")} }\n//${" ".repeat(code.indexOf("‸"))}^? ${text}`;

describe.each([compilers["5.0"], ...bothSides])("on TypeScript $version", (installation) => {
  const { check } = inProcess(installation);
  const project = { "tsconfig.json": { compilerOptions }, "library.ts": LIBRARY };

  test("a true hover text passes, a false one fails, and the editor's is proposed", () => {
    const texts = CASES.flatMap(([code, shown, alsoTrue, wrong]) => [
      ...[shown, ...alsoTrue].map((text) => ({ code, text, proposed: undefined })),
      ...["nothing", ...wrong].map((text) => ({ code, text, proposed: shown })),
    ]);
    const source = lines(...DECLARATIONS, ...texts.map(asking));
    const { results, assertions } = check({ ...project, "a.test-d.ts": source });

    const snapshots = results[0].assertions.map(({ snapshot }) => snapshot);
    const judged = snapshots.map(({ state, value }, at) => ({
      ...texts[at],
      proposed: state === "outdated" ? value : undefined,
    }));
    expect(judged).toEqual(texts);
    expect(assertions.failed).toBe(texts.filter(({ proposed }) => proposed).length);
  });

  test("a name whose type is an error has no hover text", () => {
    const code =
      "// @ts-expect-error\ndeclare const lost: Missing;\n   lost;\n// ^? const lost: Missing";
    const { messages } = check({ ...project, "a.test-d.ts": code });
    expect(messages).toEqual([expect.stringContaining("has no type for this")]);
  });

  test("a line break in a template type is proposed as an escape", () => {
    const code = lines("declare const line: `${string}\\n`;", "line; // $ExpectType string");
    const { results } = check({ ...project, "a.test-d.ts": code });
    expect(results[0].assertions[0].snapshot.value).toBe("`${string}\\n`");
  });

  test("$ExpectType takes both spellings of an array, at any depth", () => {
    const { places, assertions } = check({
      ...project,
      "a.test-d.ts": lines(
        'import { all, deep } from "./library";',
        "all(); // $ExpectType Array<Box<string>>",
        "deep.a; // $ExpectType Array<ReadonlyArray<Box<1[]> | null>>",
        "deep.f; // $ExpectType (x: () => 1[]) => 1[]",
        "all(); // $ExpectType ReadonlyArray<Box<string>>",
        "deep.a; // $ExpectType ReadonlyArray<Array<null | Box<Array<1>>>>",
        "deep.a; // $ExpectType ReadonlyArray<(Box<1[]> | null)[]>",
        "deep.f; // $ExpectType (x: Array<() => 1>) => Array<1>",
      ),
    });
    expect(places).toEqual([2, 3, 4].map((line) => `a.test-d.ts:${line}`));
    expect(assertions.passed).toBe(4);
  });
});

test("an undefined that the compiler repeats counts once, outside strings", () => {
  expect(comparable("{ a?: 1 | undefined | undefined; }")).toBe(
    comparable("{ a?: 1 | undefined }"),
  );
  expect(comparable('"| undefined | undefined;"')).not.toBe(comparable('"| undefined;"'));
});

describe("on the bundled compiler", () => {
  const { check } = inProcess(compilers["6.0"]);

  test("a text that the language service cuts short passes, and a whole one is proposed", () => {
    const members = Array.from({ length: 40 }, (_, at) => `member${at}: number;`);
    const cut = (last: string) =>
      `const long: { ${members.slice(0, 35).join(" ")} ... 4 more ...; member39: ${last}; }`;
    const { results } = check({
      "tsconfig.json": { compilerOptions },
      "a.test-d.ts": lines(
        `export const long = { ${members.join(" ").replaceAll("number;", "1,")} };`,
        ...["number", "string"].map((last) => asking({ code: "‸long;", text: cut(last) })),
      ),
    });
    expect(results[0].assertions).toMatchObject([
      { status: "passed" },
      { status: "failed", snapshot: { value: `const long: { ${members.join(" ")} }` } },
    ]);
  });
});

describe.each(bothSides)("in zod's source, on TypeScript $version", (installation) => {
  const { context } = using(installation);
  const FILES = ["v3/helpers/util.ts", "v3/standard-schema.ts", "v4/core/doc.ts"];

  test("the language service's text passes at every name, and fails with a word changed", () => {
    const cwd = `${root}/test/tools/node_modules/zod/src`;
    const roots = FILES.map((file) => `${cwd}/${file}`);
    const service = ts.createLanguageService({
      ...ts.sys,
      useCaseSensitiveFileNames: () => true,
      getCompilationSettings: () => ts.convertCompilerOptionsFromJson(compilerOptions, cwd).options,
      getDefaultLibFileName: ts.getDefaultLibFilePath,
      getProjectVersion: () => "1",
      getScriptFileNames: () => roots,
      getScriptVersion: () => "",
      getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(ts.sys.readFile(file) ?? ""),
    });
    const config = context.compiler.configFrom({ compilerOptions, files: FILES }, cwd);
    const program = context.compiler.createProgram({ config, roots });

    const faults: string[] = [];
    const seen = new Set<string>();
    for (const file of roots) {
      walk(program.sourceFile(file), (name) => {
        if (!program.syntax.is(name, "Identifier")) return;
        const info = service.getQuickInfoAtPosition(file, name.getStart(), 10_000);
        const text = ts.displayPartsToString(info?.displayParts);
        if (!text || seen.has(text)) return;
        seen.add(text);

        const words = [...text.matchAll(/\w+/g)];
        const { index } = words[seen.size % words.length];
        const changed = `${text.slice(0, index)}Z${text.slice(index)}`;
        const holds = (each: string) =>
          compareHover(program, name, program.checker.typeAt(name), each)?.holds;
        if (!holds(text)) faults.push(`fails: ${text}`);
        if (holds(changed)) faults.push(`passes: ${changed}`);
      });
    }
    expect(faults).toEqual([]);
    expect(seen.size).toBeGreaterThan(150);
  });
});
