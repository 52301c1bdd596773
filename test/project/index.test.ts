import {
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { loadClassic } from "../../src/compiler/classic/compiler.ts";
import { lazy } from "../../src/memoize.ts";
import { absolute } from "../../src/paths.ts";
import { buildIndex } from "../../src/project/index/storage/background.ts";
import { createLoader } from "../../src/project/load.ts";
import { cacheWithoutIndexes, filesIn } from "../support/cache.ts";
import { bothSides, compilers } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { dtsr, folder } from "../support/run.ts";

const tracer = lazy(() => loadClassic(compilers["6.0"]));
const tsconfig = (options = {}) => config({ ...BUNDLER, lib: ["es2020"], ...options });
const FLAGS = "declare global { interface Flags {} }\nexport type Main = keyof Flags;";
const adding = (key: string) => `export {}; declare global { interface Flags { ${key}: 1 } }`;
const manifest = (name: string, rest = {}) => JSON.stringify({ name, version: "1.0.0", ...rest });

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context, outcome } = using(installation);

  /** A project with its index, and a way to ask for a type in its main.ts. */
  function indexed(files: Record<string, string>) {
    const cwd = absolute(folder({ "tsconfig.json": tsconfig(), ...files }));
    const { compiler } = context;
    if (!compiler.traceImports) {
      buildIndex(compiler, tracer(), `${cwd}/tsconfig.json`);
    }
    const ask = (expression = "Main", file = "main.ts") => outcome({ cwd, file, expression });
    return { cwd, ask };
  }

  test("only the files that a name leads to are parsed", () => {
    const { cwd } = indexed({
      "tsconfig.json": tsconfig({ lib: ["es2020", "dom"], types: ["host"] }),
      "main.ts": 'import * as kit from "kit"; export type Main = kit.Used;',
      "other.ts": 'import "unrelated";',
      "node_modules/kit/index.d.ts": 'export * from "./used"; export * from "./unused";',
      "node_modules/kit/used.d.ts": 'import { Request } from "./own"; export type Used = Request;',
      "node_modules/kit/own.d.ts": "export interface Request {}",
      "node_modules/kit/unused.d.ts": "export type Unused = HTMLElement;",
      "node_modules/unrelated/index.d.ts": adding("unasked"),
      "node_modules/@types/host/index.d.ts": "declare var host: 1;",
    });
    const settings = context.compiler.readConfig(`${cwd}/tsconfig.json`);
    const texts = new Map([[`${cwd}/main.ts`, readFileSync(`${cwd}/main.ts`, "utf8")]]);
    const loader = createLoader(context.compiler, settings);
    const program = loader.createProgram({ config: settings, roots: settings.files }, { texts });

    const loaded = program.files().filter((file) => !/\/lib\.(es|decorators)/.test(file));
    expect(loaded.map((file) => file.split("/").at(-1))).toEqual([
      "own.d.ts",
      "used.d.ts",
      "index.d.ts",
      "main.ts",
    ]);
    expect(loader.globalNames()).toEqual(expect.arrayContaining(["host", "HTMLElement"]));
  });

  test.each([
    [
      "a property that is assigned to a function",
      { "f.ts": 'import { one } from "./one"; export function f() {}; f.extra = one;' },
      '(typeof import("./f").f)["extra"]',
      "1",
    ],
    [
      "a variable that an assertion narrows",
      {
        "f.ts":
          'import { check } from "./check"; declare const x: unknown; check(x); export const y = x;',
        "check.ts": "export declare function check(x: unknown): asserts x is 1;",
      },
      'typeof import("./f").y',
      "1",
    ],
    [
      "a namespace that a function sees as its this",
      {
        "f.ts": 'import * as all from "./all"; export const y = all.self();',
        "all.ts": 'export * from "./one"; export declare function self<T>(this: T): T;',
      },
      '(typeof import("./f").y)["one"]',
      "1",
    ],
    [
      "a member that is added to ImportMeta",
      {
        "f.ts": "export const y = import.meta.mode;",
        "meta.d.ts": "interface ImportMeta { mode: 1 }",
      },
      'typeof import("./f").y',
      "1",
    ],
    [
      "the JSX namespace of a runtime that a comment names",
      {
        "tsconfig.json": tsconfig({ jsx: "react-jsx" }),
        "f.tsx": "/** @jsxImportSource view */\nexport const y = <a />;",
        "node_modules/view/jsx-runtime.d.ts": 'export { JSX } from "./jsx";',
        "node_modules/view/jsx.d.ts": "export namespace JSX { interface Element { tag: 1 } }",
      },
      '(typeof import("./f").y)["tag"]',
      "1",
    ],
    [
      "a type in a JavaScript comment",
      {
        "tsconfig.json": tsconfig({ allowJs: true }),
        "f.js": '/** @type {typeof import("./one").one} */\nexport const y = JSON.parse("1");',
      },
      'typeof import("./f").y',
      "1",
    ],
    [
      "an augmentation through a renaming export",
      {
        "f.ts": "export interface Inner {}",
        "barrel.ts": 'export type { Inner as Outer } from "./f";',
        "plugin.ts":
          'import "./barrel"; declare module "./barrel" { interface Outer { added: 1 } }',
      },
      'import("./f").Inner["added"]',
      "1",
    ],
    [
      "two copies of one package, which count as one",
      {
        "node_modules/a/index.d.ts": 'export * from "core";',
        "node_modules/b/index.d.ts": 'export * from "core";',
        "node_modules/a/node_modules/core/package.json": manifest("core"),
        "node_modules/b/node_modules/core/package.json": manifest("core"),
        "node_modules/a/node_modules/core/index.d.ts": "export class Own { private a; b: 1 }",
        "node_modules/b/node_modules/core/index.d.ts": "export class Own { private a; b: 1 }",
        "first.ts": 'import "a";',
        "second.ts": 'export * from "b";',
      },
      'import("./second").Own["b"]',
      "1",
    ],
  ])("loads %s", (_, files, expression, expected) => {
    const { ask } = indexed({
      "main.ts": "export {}",
      "one.ts": "export const one = 1 as const;",
      ...files,
    });
    expect(ask(expression)).toBe(expected);
  });

  test.each([
    [
      "names that are all declared",
      "type Inner<T> = T extends [infer U] ? { [K in keyof U]: K } : Known;",
      true,
    ],
    ["a missing global", "type Inner<T> = Buffer;", false],
    ["a global of another meaning", "type Inner<T> = typeof OnlyType;", false],
    ["a missing package", 'import { Inner } from "absent";', false],
    ["a missing export", 'import { Hidden as Inner } from "./known";', false],
    ["a member of a namespace that is assigned", 'import { Here as Inner } from "./whole";', true],
    ["a member that such a namespace lacks", 'import { Gone as Inner } from "./whole";', false],
  ])("knows whether packages resolve, with %s", (_, declaration, expected) => {
    const main = 'export type Main = import("kit").Outer;';
    const { cwd } = indexed({
      "main.ts": main,
      "globals.d.ts": "interface OnlyType {}",
      "node_modules/kit/index.d.ts": `import { Known } from "./known"; ${declaration}
        export type Outer = Inner<1>; export type Unreached = Missing;`,
      "node_modules/kit/known.d.ts": "export type Known = Date; type Hidden = 1; export {};",
      "node_modules/kit/whole.d.ts": "declare namespace Whole { type Here<T> = T } export = Whole;",
    });
    const settings = context.compiler.readConfig(`${cwd}/tsconfig.json`);
    const loader = createLoader(context.compiler, settings);
    const texts = new Map([[`${cwd}/main.ts`, main]]);
    loader.createProgram({ config: settings, roots: settings.files }, { texts }).dispose();

    expect(loader.packagesResolve()).toBe(expected);
  });

  test("merges in the order that an import in the question brings about", () => {
    const overload = (name: string) => `export {}; declare global { function pick(): "${name}" }`;
    const { ask } = indexed({
      "main.ts": "export {}",
      "n.ts": overload("n"),
      "o.ts": overload("o"),
      "x.ts": 'import "./y"; export type X = 0;',
      "y.ts": 'import "./o";',
    });
    expect(ask("ReturnType<typeof pick>")).toBe('"o"');
    expect(ask('[import("./x").X, ReturnType<typeof pick>]')).toBe('[0, "n"]');
  });

  test("sees an edit that keeps the size and the modification time", () => {
    const { cwd, ask } = indexed({
      "main.ts": FLAGS,
      "more.ts": adding("a").replace("Flags", "Other"),
    });
    utimesSync(`${cwd}/more.ts`, 1000, 1000);
    expect(ask()).toBe("never");

    writeFileSync(`${cwd}/more.ts`, adding("a"));
    utimesSync(`${cwd}/more.ts`, 1000, 1000);
    expect(ask()).toBe('"a"');
  });

  test("sees a package that is installed, changed, linked elsewhere and removed", () => {
    const { cwd, ask } = indexed({
      "main.ts": FLAGS,
      "other.ts": 'import "dep";',
      "node_modules/.store/first/index.d.ts": adding("first"),
      "node_modules/.store/first/other.d.ts": adding("other"),
      "node_modules/.store/second/index.d.ts": adding("second"),
    });
    const link = (target: string) => {
      rmSync(`${cwd}/node_modules/dep`, { force: true });
      symlinkSync(`${cwd}/node_modules/.store/${target}`, `${cwd}/node_modules/dep`, "junction");
    };
    expect(ask()).toBe("never");

    link("first");
    expect(ask()).toBe('"first"');
    writeFileSync(`${cwd}/node_modules/dep/package.json`, manifest("dep", { types: "other.d.ts" }));
    expect(ask()).toBe('"other"');
    link("second");
    expect(ask()).toBe('"second"');
    rmSync(`${cwd}/node_modules/dep`);
    expect(ask()).toBe("never");
  });

  test("sees a new package in @types", () => {
    const { cwd, ask } = indexed({
      "tsconfig.json": tsconfig({ types: ["*"] }),
      "main.ts": FLAGS,
      "node_modules/@types/old/index.d.ts": "",
    });
    expect(ask()).toBe("never");

    mkdirSync(`${cwd}/node_modules/@types/new`);
    writeFileSync(`${cwd}/node_modules/@types/new/index.d.ts`, adding("added"));
    expect(ask()).toBe('"added"');
  });
});

test("a damaged index is built again, and none is stored when caching is off", async () => {
  const cwd = folder({ "tsconfig.json": tsconfig(), "main.ts": FLAGS, "more.ts": adding("a") });
  const env = { DTSR_CACHE_DIR: cacheWithoutIndexes() };
  const run = async (more = {}) =>
    (await dtsr(["main.ts"], { cwd, env: { ...env, ...more } })).stdout;

  expect(await run({ DTSR_NO_CACHE: "1" })).toBe('"a"\n');
  expect(readdirSync(env.DTSR_CACHE_DIR)).toEqual(["snapshots"]);

  await run();
  const stored = filesIn(`${env.DTSR_CACHE_DIR}/projects`);
  expect(stored).toHaveLength(2);
  for (const file of stored)
    writeFileSync(file, readFileSync(file, "latin1").replaceAll("Flags", "Other"), "latin1");
  expect(await run()).toBe('"a"\n');
});

test("TypeScript 7 answers a large project whole, and gets its index from the background", async () => {
  const filler = Array.from({ length: 200 }, (_, at) => [`f${at}.ts`, `export type F = ${at};`]);
  const files = { "tsconfig.json": tsconfig(), "main.ts": FLAGS, "more.ts": adding("a") };
  const cwd = folder({ ...files, ...Object.fromEntries(filler) });
  const env = { DTSR_CACHE_DIR: cacheWithoutIndexes() };
  const run = async () =>
    (await dtsr(["-t", compilers["7.1"].directory, "main.ts"], { cwd, env })).stdout;

  expect(await run()).toBe('"a"\n');
  const stored = () =>
    readdirSync(`${env.DTSR_CACHE_DIR}/projects`).filter((name) => !name.endsWith(".tmp"));
  await expect.poll(stored, { timeout: 60_000 }).toHaveLength(2);
  expect(await run()).toBe('"a"\n');
});
