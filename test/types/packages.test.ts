// A package's type is printed with a specifier that the source can import, or else is marked.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "vitest";
import { absolute } from "../../src/paths.ts";
import { everyCompiler } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";
import { printAll, roundTrip } from "../support/round-trip.ts";
import { folder } from "../support/run.ts";

const secret = (name: string) => `export declare class ${name} { private a }`;

/** Only `maker` is imported by the source, and it goes past every entry point. */
const PACKAGES = {
  maker: {
    "package.json": { types: "index.d.ts" },
    "index.d.ts": `export interface Made {
      ${["Starred", "Renamed", "Spaced", "Subpath", "Shadowed", "Inner"]
        .map((name) => `${name}: import("kit/make").All["${name}"];`)
        .join(" ")}
      Defaulted: import("kit/make").All["Defaulted"];
      Patterned: import("kit/parts/one").Patterned;
      Deep: import("loose/lib/deep").Deep;
      Typed: import("@scope/typed").Typed;
      Passed: import("core").Passed;
      Far: import("core").Far<1>;
      loose: typeof import("loose");
      core: typeof import("core");
    }`,
  },
  kit: {
    "package.json": {
      exports: {
        ".": { types: "./index.d.ts" },
        "./make": "./make.js",
        "./sub": "./sub.js",
        "./parts/*": "./dist/*.js",
      },
    },
    "index.d.ts": `export * from "./barrel"; export { default as Defaulted } from "./chunk";
      import { r as Other } from "./chunk"; export type { Other };
      export * as space from "./spaced"; export interface Shadowed {}`,
    "barrel.d.ts": 'export * from "./plain"; export * from "./index";',
    "sub.d.ts": 'export { s as Subpath } from "./chunk";',
    "plain.d.ts": secret("Starred") + secret("Shadowed"),
    "spaced.d.ts": secret("Spaced"),
    "dist/one.d.ts": secret("Patterned"),
    "chunk.d.ts": `declare class Renamed { private a } declare class Subpath { private a }
      export interface Inner { a: 1 } ${secret("Defaulted")}
      export { Renamed as r, Subpath as s, Defaulted as default };`,
    "make.d.ts": `import * as chunk from "./chunk"; import * as plain from "./plain";
      export interface All {
        Starred: plain.Starred; Shadowed: plain.Shadowed; Spaced: import("./spaced").Spaced;
        Renamed: chunk.r; Subpath: chunk.s; Inner: chunk.Inner; Defaulted: chunk.Defaulted;
      }`,
  },
  loose: {
    "package.json": {},
    "index.d.ts": "export const a: 1;",
    "lib/deep.d.ts": secret("Deep"),
  },
  "@types/scope__typed": { "package.json": {}, "index.d.ts": secret("Typed") },
  wrapper: {
    "package.json": { dependencies: { core: "1" } },
    "index.d.ts": 'export { Passed } from "core";',
  },
  core: {
    "package.json": {},
    "index.d.ts": `${secret("Passed")} export interface Far<T> { a: T } export const b: 1;`,
  },
};

const PRINTED = {
  Starred: 'import("kit").Starred',
  Renamed: 'import("kit").Other',
  Defaulted: 'import("kit").Defaulted',
  Spaced: 'import("kit").space.Spaced',
  Subpath: 'import("kit/sub").Subpath',
  Patterned: 'import("kit/parts/one").Patterned',
  Deep: 'import("loose/lib/deep").Deep',
  Typed: 'import("@scope/typed").Typed',
  Passed: 'import("wrapper").Passed',
  loose: 'typeof import("loose")',
  Shadowed: "Shadowed /* not in scope */",
  Inner: "Inner /* not in scope */",
  Far: "Far<1> /* not in scope */",
  core: 'typeof import("core/index") /* not in scope */',
};

/** As pnpm installs them: all in a store, and links to those that the project depends on. */
function install(): string {
  const store = "node_modules/.pnpm/all/node_modules";
  const direct = Object.keys(PACKAGES).filter((name) => name !== "core");
  const files = Object.entries(PACKAGES).flatMap(([name, contents]) =>
    Object.entries(contents).map(([file, text]) => [
      `${store}/${name}/${file}`,
      typeof text === "string" ? text : JSON.stringify({ name, ...text }),
    ]),
  );
  const dependencies = Object.fromEntries(direct.map((name) => [name, "1"]));
  const root = absolute(
    folder({ ...Object.fromEntries(files), "package.json": JSON.stringify({ dependencies }) }),
  );

  for (const name of direct) {
    mkdirSync(dirname(`${root}/node_modules/${name}`), { recursive: true });
    symlinkSync(`${root}/${store}/${name}`, `${root}/node_modules/${name}`, "junction");
  }
  return root;
}

describe.each(everyCompiler)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("under pnpm, through whichever entry point exports the type", () => {
    const source = { main: 'import type { Made } from "maker";', folder: install() };
    const types = Object.keys(PRINTED).map((key) => `[Made["${key}"]]`);

    expect(printAll(context.compiler, source, types)).toEqual(
      Object.values(PRINTED).map((text) => `[${text}]`),
    );
    expect(printAll(context.compiler, source, ['[Made["loose"]]'], { scope: undefined })).toEqual([
      '[typeof import("loose/index")]',
    ]);
    expect(roundTrip(context.compiler, source, types, [{}])).toMatchObject({
      wrong: [],
      checked: 10,
    });
  });

  test("not through a package that only another folder of a workspace has", () => {
    const exports = { "./table": { types: "./table.d.ts" } };
    const root = folder({
      "db/index.ts": 'export type Made = [import("orm/table").Table];',
      "db/node_modules/orm/package.json": JSON.stringify({ name: "orm", exports }),
      "db/node_modules/orm/table.d.ts": secret("Table"),
      "api/package.json": "{}",
    });
    const source = { main: 'import type { Made } from "../db";', folder: absolute(root, "api") };
    expect(printAll(context.compiler, source, ["Made"])).toEqual(["[Table /* not in scope */]"]);
  });

  test.each([
    ["commonjs", 'import("dual").Box'],
    ["module", "Box /* not in scope */"],
  ])("only under the conditions of the source, in a %s package", (type, printed) => {
    const exports = { import: "./index.mjs", require: "./index.cjs" };
    const root = folder({
      "package.json": JSON.stringify({ type }),
      "node_modules/maker/package.json": JSON.stringify({ types: "index.d.ts" }),
      "node_modules/maker/index.d.ts": 'export type Made = [import("dual").Box];',
      "node_modules/dual/package.json": JSON.stringify({ name: "dual", exports }),
      "node_modules/dual/index.d.cts": 'export * from "./box.cjs";',
      "node_modules/dual/index.d.mts": 'export * from "./box.mjs";',
      "node_modules/dual/box.d.cts": secret("Box"),
      "node_modules/dual/box.d.mts": secret("Box"),
    });
    const source = {
      main: 'import type { Made } from "maker";',
      folder: absolute(root),
      options: { module: "nodenext", moduleResolution: "nodenext" },
    };
    expect(printAll(context.compiler, source, ["Made"])).toEqual([`[${printed}]`]);
  });
});
