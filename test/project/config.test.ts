import { describe, expect, test } from "vitest";
import { compilers, everyCompiler } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const IS_STRICT = 'type Main = null extends string ? "loose" : "strict"';
const LOOSE = config({ strict: false });

describe.each(everyCompiler)("on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler);

  test("without a config: strict, the latest library, the DOM and bundler resolution", () => {
    const files = {
      "main.ts": `${IS_STRICT}; type More = [Main, HTMLElement["id"], "at" extends keyof [] ? 1 : 0, import("a/b").B]`,
      "node_modules/a/package.json": '{ "exports": { "./b": "./c.js" } }',
      "node_modules/a/c.d.ts": "export type B = 2",
    };
    expect(outcome({ files, expression: "More" })).toBe('["strict", string, 1, 2]');
  });

  test("takes --project, else the config nearest the source, else the working directory's", () => {
    const files = { "a/main.ts": IS_STRICT, "a/tsconfig.json": LOOSE, "b/tsconfig.json": config() };
    expect(outcome({ files })).toBe('"loose"');
    expect(outcome({ files, project: "b" })).toBe('"strict"');
    expect(outcome({ files, project: "b/tsconfig.json" })).toBe('"strict"');
    const file = `${folder({ "main.ts": IS_STRICT })}/main.ts`;
    expect(outcome({ files: { "tsconfig.json": LOOSE }, file })).toBe('"loose"');
  });

  test("follows extends, comments and paths, also for the source", () => {
    const files = {
      "src/main.ts": 'type Main = import("@/a").A',
      "src/a.ts": "export type A = 1",
      "tsconfig.json": '// base\n{ "extends": "./base/tsconfig.json", }',
      "base/tsconfig.json": config({ ...BUNDLER, paths: { "@/*": ["../src/*"] } }),
    };
    expect(outcome({ files })).toBe("1");
    expect(outcome({ files, file: "@/main" })).toBe("1");
  });

  test("finds the referenced project that includes the source, and reads unbuilt references", () => {
    const files = {
      "app/main.ts": `${IS_STRICT}; type Both = [Main, import("../lib/a").A]`,
      "lib/a.ts": "export type A = 1",
      "tsconfig.json": JSON.stringify({
        files: [],
        references: [{ path: "lib" }, { path: "tsconfig.app.json" }],
      }),
      "tsconfig.app.json": config(
        { ...BUNDLER, strict: false },
        { include: ["app"], references: [{ path: "lib" }] },
      ),
      "lib/tsconfig.json": config({ ...BUNDLER, composite: true, outDir: "out" }),
    };
    expect(outcome({ files, expression: "Both" })).toBe('["loose", 1]');
  });

  test("resolves as Node does where the config says so", () => {
    const files = {
      "main.ts":
        'import type { A } from "a"; import type { B } from "./b.js"; export type Main = [A, B]',
      "b.ts": "export type B = 2",
      "package.json": '{ "type": "module" }',
      "tsconfig.json": config({ module: "nodenext" }),
      "node_modules/a/package.json": '{ "exports": { "import": "./m.mjs", "require": "./c.cjs" } }',
      "node_modules/a/m.d.mts": 'export type A = "import"',
      "node_modules/a/c.d.cts": 'export type A = "require"',
    };
    expect(outcome({ files })).toBe('["import", 2]');
  });

  test("runs under options that are about emitting or checking", () => {
    const options = {
      noUnusedLocals: true,
      isolatedModules: true,
      composite: true,
      rootDir: "src",
    };
    const files = {
      "main.ts": "type Main = 1",
      "src/a.ts": "export {}",
      "tsconfig.json": config(options),
    };
    expect(outcome({ files })).toBe("1");
  });

  test("runs under options that are deprecated", () => {
    const options = { target: "es5", moduleResolution: "node", baseUrl: "src" };
    const files = { "main.ts": 'type Main = import("./src/a").A', "src/a.ts": "export type A = 1" };
    expect(outcome({ files: { ...files, "tsconfig.json": config(options) } })).toBe("1");
    if (compiler === compilers["7.1"]) return;
    expect(
      outcome({
        files: { ...files, "tsconfig.json": config(options) },
        expression: 'import("a").A',
      }),
    ).toBe("1");
  });

  test("has no DOM where the config has none", () => {
    const files = {
      "main.ts": "type Main = HTMLElement",
      "tsconfig.json": config({ lib: ["es2022"] }),
    };
    expect(outcome({ files })).toMatch(/^TS2304/);
  });

  test("lets the entry's names win over the DOM's and a sibling script's", () => {
    const files = {
      "main.ts": `interface Text { own: 1 } type Node = 2; const name = "n"; type Shared = 3;
        type Main = [keyof Text, Node, typeof name, Shared, Sibling, HTMLElement["id"]]`,
      "a.ts": 'type Main = "a"; type Shared = "a"; type Sibling = 4',
      "tsconfig.json": config(),
    };
    expect(outcome({ files })).toBe('["own", 2, "n", 3, 4, string]');
  });

  test.each([
    ['{ "compilerOptions": ', /^TS\d+ tsconfig.json:1/],
    ['{ "compilerOptions": { "strikt": true } }', /^TS50(23|25)/],
    ['{ "extends": "./none.json" }', /^TS(5083|6053)/],
  ])("refuses the config %s", (text, expected) => {
    expect(outcome({ files: { "main.ts": "type Main = 1", "tsconfig.json": text } })).toMatch(
      expected,
    );
  });
});
