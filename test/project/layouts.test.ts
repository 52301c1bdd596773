import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { dtsr, folder } from "../support/run.ts";

const LIGHT = { ...BUNDLER, lib: ["es2020"] };

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { outcome } = using(installation);

  test("a composite project passes --check, also with a source that it does not list", () => {
    const cwd = folder({
      "tsconfig.json": config({ ...LIGHT, composite: true, outDir: "dist" }, { include: ["src"] }),
      "src/port.ts": "export type Port = 80;",
      "src/main.ts": 'import type { Port } from "./port"; export type Main = [Port];',
      "scripts/main.ts": 'export type { Main } from "../src/main";',
    });
    expect(outcome({ cwd, file: "src/main.ts", check: true })).toBe("[80]");
    expect(outcome({ cwd, file: "scripts/main.ts", check: true })).toBe("[80]");
  });

  test("a referenced package that is not built gives its types and its globals", () => {
    const cwd = folder({
      "core/package.json": '{ "name": "core", "types": "dist/index.d.ts" }',
      "core/tsconfig.json": config({ ...LIGHT, composite: true, rootDir: "src", outDir: "dist" }),
      "core/src/index.ts": 'import "./flags"; export type { Port } from "./port";',
      "core/src/port.ts": "export type Port = 80;",
      "core/src/flags.ts": "export {}; declare global { type Flag = 1 }",
      "app/tsconfig.json": config(LIGHT, { references: [{ path: "../core" }] }),
      "app/main.ts": 'import type { Port } from "core"; export type Main = [Port, Flag];',
      "node_modules/.keep": "",
    });
    symlinkSync(`${cwd}/core`, `${cwd}/node_modules/core`, "junction");
    expect(outcome({ cwd, file: "app/main.ts" })).toBe("[80, 1]");
  });

  test("jsconfig.json is found, and gives way to a tsconfig.json beside it", () => {
    const paths = (target: string) =>
      config({ ...LIGHT, allowJs: true, paths: { "@/a": [target] } });
    const files = {
      "jsconfig.json": paths("./a.js"),
      "a.js": "export const name = /** @type {const} */ ('js');",
      "b.js": "export const name = /** @type {const} */ ('ts');",
    };
    const expression = 'typeof import("@/a").name';
    const both = { ...files, "tsconfig.json": paths("./b.js") };

    expect(outcome({ cwd: folder(files), expression })).toBe('"js"');
    expect(outcome({ cwd: folder(files), expression, project: "." })).toBe('"js"');
    expect(outcome({ cwd: folder(both), expression })).toBe('"ts"');
  });

  test("types are looked for from the config's folder, and not from the working directory", () => {
    const files = {
      "a/main.ts": 'export type Main = ImportMeta extends { env: 1 } ? "yes" : "no";',
      "a/node_modules/bundler/client.d.ts": "interface ImportMeta { env: 1 }",
      "a/tsconfig.json": config({ ...LIGHT, types: ["bundler/client"] }),
    };
    // The tests' own working directory has this package.
    const absent = {
      "main.ts": "type Main = NodeJS.Dict<1>",
      "tsconfig.json": config({ ...LIGHT, types: ["node"] }),
    };

    expect(outcome({ files })).toBe('"yes"');
    expect(outcome({ files: absent })).toMatch(/^TS2503/);
  });

  test("a replaced library is looked for from the config's folder", () => {
    const files = {
      "a/main.ts": 'export type Main = [Document["title"], Listed];',
      "a/tsconfig.json": config({ libReplacement: true, lib: ["es5", "dom", "dom.iterable"] }),
      "node_modules/@typescript/lib-dom/index.d.ts": 'interface Document { title: "replaced" }',
      "node_modules/@typescript/lib-dom/iterable.d.ts": "type Listed = 1;",
    };
    expect(outcome({ files })).toBe('["replaced", 1]');
  });

  test("a library that only the working directory replaces stays as it is", async () => {
    const files = {
      "site/main.ts": "export type Main = [ScriptHost, typeof Intl.Collator.name];",
      "site/tsconfig.json": config({ libReplacement: true, lib: ["es2015", "scripthost"] }),
      "site/node_modules/@typescript/lib-scripthost/index.d.ts": 'type ScriptHost = "right";',
      "work/node_modules/@typescript/lib-scripthost/index.d.ts": 'type ScriptHost = "wrong";',
      "work/node_modules/@typescript/lib-es5/index.d.ts": "",
    };
    const args = ["-t", installation.directory, "../site/main.ts"];
    const { stdout } = await dtsr(args, { cwd: `${folder(files)}/work` });
    expect(stdout).toBe('["right", string]\n');
  });

  test("a removed option stops an evaluation only where it could change a type", () => {
    const withOptions = (options: object) =>
      outcome({
        files: { "main.ts": "type Main = 1", "tsconfig.json": config({ ...LIGHT, ...options }) },
      });

    expect(withOptions({ importsNotUsedAsValues: "error", charset: "utf8", out: "a.js" })).toBe(
      "1",
    );
    expect(withOptions({ keyofStringsOnly: false })).toBe("1");
    expect(withOptions({ keyofStringsOnly: true })).toMatch(
      /^7/.test(installation.version) ? /^TS5023/ : /^1$/,
    );
    expect(withOptions({ stirct: true })).toMatch(/^TS502[35]/);
  });

  test("a source that the config reaches through a link is loaded once", () => {
    const cwd = folder({
      "tsconfig.json": config(LIGHT, { include: ["src"] }),
      "elsewhere/main.ts": `import type { Same } from "./other";
        export declare class Own { private a: 1 }
        export type Main = Same extends Own ? "one" : "two";`,
      "elsewhere/other.ts": 'export {}; import type { Own } from "./main"; export type Same = Own;',
      "elsewhere/flags.ts":
        'import type { Own } from "./main"; declare global { type Global = Own }',
    });
    symlinkSync(`${cwd}/elsewhere`, `${cwd}/src`, "junction");
    const expression = '[Main, Global extends Own ? "one" : "two"]';

    for (const file of ["src/main.ts", "elsewhere/main.ts"]) {
      expect(outcome({ cwd, file, expression })).toBe('["one", "one"]');
    }
  });

  test("a project that is reached through a link gives the answers of its real path", () => {
    const outer = folder({
      "real/tsconfig.json": config(LIGHT),
      "real/own.ts":
        "export declare class Own { private a: 1 }; declare global { type Global = Own }",
    });
    symlinkSync(`${outer}/real`, `${outer}/link`, "junction");
    const expression = 'Global extends import("./own").Own ? "one" : "two"';

    expect(outcome({ cwd: `${outer}/link`, expression })).toBe('"one"');
    expect(outcome({ cwd: outer, file: "link/own.ts", project: "link", expression })).toBe('"one"');
  });
});
