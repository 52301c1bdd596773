import { readdirSync, statSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadClassic } from "../../src/compiler/classic/compiler.ts";
import { prepare } from "../../src/evaluate/prepare/prepare.ts";
import { openWorkspace } from "../../src/evaluate/program/workspace.ts";
import { absolute } from "../../src/paths.ts";
import { isFilled } from "../support/cache.ts";
import { compilers } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { plainAnswers } from "../support/plain.ts";
import { dtsr, folder } from "../support/run.ts";

/** A project in which main.ts imports none of the files that change its answers. */
const PROJECT = {
  "tsconfig.json": config({
    ...BUNDLER,
    types: ["ambient"],
    jsx: "react-jsx",
    jsxImportSource: "view",
    allowJs: true,
  }),
  "main.ts": `import type { Open } from "./open";
    import type { Options } from "library";
    const element = document.createElement("a");
    type Node = "own";
    type Has<T, Key> = Key extends keyof T ? true : false;`,
  "open.ts": "export interface Open { own: 1 }",
  "script.ts":
    'type FromScript = "script"; interface Array<T> { added: "to arrays" } declare var answer: 42',
  "global.ts":
    'export {}; declare global { type FromModule = "module"; interface HTMLElement { extra: 1 } }',
  "augment.ts": 'export {}; declare module "./open" { interface Open { added: 2 } }',
  "wildcard.d.ts": 'declare module "*.svg" { const url: "svg"; export default url }',
  "quoted.ts":
    '// export {}\nconst text = "export {}"; namespace Space { export type A = "space" }',
  "comment.ts": '// import "plugin"\nimport "example"; export {}',
  "plugin.ts": 'import "./unrelated"; import "plugin"; export {}',
  "unrelated.ts": "export type Unrelated = 0",
  "node_modules/example/index.d.ts": '/** @example import "plugin"; import "inner" */ export {}',
  "deep.ts": 'export type { Unused } from "outer"',
  "reference.ts": '/// <reference types="referenced" />\nexport {}',
  "view.tsx": "export const view = <a />",
  "old.js": 'var fromJavaScript = /** @type {"js"} */ ("js");',
  "umd.d.ts": 'export type A = "umd"; export as namespace Umd',
  "node_modules/library/index.d.ts": "export interface Options { own: 1 }",
  "node_modules/plugin/index.d.ts":
    'import "library"; declare module "library" { interface Options { plugin: 3 } }',
  "node_modules/outer/index.d.ts": 'import "inner"; export type Unused = 0',
  "node_modules/inner/index.d.ts": 'export {}; declare global { type FromDeep = "deep" }',
  "node_modules/view/jsx-runtime.d.ts": 'export {}; declare global { type FromJsx = "jsx" }',
  "node_modules/@types/ambient/index.d.ts":
    'type FromTypes = "types"; interface URL { ambient: 1 }',
  "node_modules/@types/referenced/index.d.ts": 'type FromReference = "reference"',
};

const EXPRESSIONS = [
  "[FromScript, FromModule, FromDeep, FromJsx, FromTypes, FromReference, Space.A, Umd.A]",
  '[Open["added"], Options["plugin"], 1[]["added"], typeof fromJavaScript]',
  'typeof import("./a.svg").default',
  "[Node, typeof element]",
  '[Has<HTMLElement, "extra">, Has<HTMLElement, "id">, Has<URL, "href">, Has<URL, "ambient">]',
  '[Has<typeof globalThis, "document">, Has<typeof globalThis, "answer">]',
  "typeof globalThis.innerWidth",
  'Has<ImportMeta, "url">',
  'Has<Console, "table">',
  'Has<WebAssembly.Memory, "grow">',
];

describe.each([compilers["5.9"], compilers["6.0"], compilers["7.1"]])(
  "on TypeScript $version",
  (compiler) => {
    const { outcome } = using(compiler);

    test("leaving out files and the DOM changes no answer", () => {
      const cwd = folder(PROJECT);
      const expected = plainAnswers(
        compiler === compilers["7.1"] ? compilers["6.0"] : compiler,
        cwd,
        EXPRESSIONS,
      );
      expect(expected.join()).not.toMatch(/\bany\b|false/);
      expect(
        EXPRESSIONS.map((expression) => outcome({ cwd, file: "main.ts", expression })),
      ).toEqual(expected);
    });
  },
);

test("a start from the snapshot gives the answers of a plain start", async () => {
  const cwd = folder(PROJECT);
  const cache = folder();
  const env = { DTSR_CACHE_DIR: cache };
  // A source with imports has a snapshot of its own, which holds the DOM, so that one is built.
  await dtsr(["-e", "1", "main.ts"], { cwd, env });
  await expect.poll(() => isFilled(`${cache}/snapshots`), { timeout: 60_000 }).toBe(true);

  // A start from a snapshot sets its folder's time, and a start that finds none begins to build one.
  const snapshots = () =>
    readdirSync(`${cache}/snapshots`).map((name) => `${cache}/snapshots/${name}`);
  const [snapshot] = snapshots();
  utimesSync(snapshot, 1000, 1000);
  const { stdout } = await dtsr(["repl", "main.ts"], { cwd, env, stdin: EXPRESSIONS.join("\n") });
  expect(snapshots()).toEqual([snapshot]);
  expect(statSync(snapshot).mtimeMs).toBeGreaterThan(1_000_000);
  expect(stdout.trimEnd().split("\n")).toEqual(plainAnswers(compilers["6.0"], cwd, EXPRESSIONS));
});

test("the files that cannot matter are not loaded", () => {
  const cwd = absolute(folder(PROJECT));
  const compiler = loadClassic(compilers["6.0"]);
  const input = { cwd, file: "main.ts", expression: "FromDeep" };
  const { program } = prepare(openWorkspace(compiler, input), input);
  expect(program.files()).toContain(`${cwd}/node_modules/plugin/index.d.ts`);
  expect(program.files()).not.toContain(`${cwd}/unrelated.ts`);
});
