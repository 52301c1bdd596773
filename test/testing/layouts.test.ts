import { describe, expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { inProcess, marked, project } from "./in-process.ts";
import { TSD_LAYOUTS, TSTYCHE_LAYOUTS, VITEST_LAYOUTS } from "./layouts.ts";
import { LEAN } from "./suites.ts";
import { report } from "./support.ts";

// The command is run, because it shares out the files that several programs have.
test.each(VITEST_LAYOUTS)("Vitest: $name", async ({ files, cwd = "" }) => {
  const { places } = await report([], { cwd: `${project(files, ["node_modules/vitest"])}/${cwd}` });
  expect(places.map((place) => (cwd ? `${cwd}/${place}` : place)).sort()).toEqual(marked(files));
});

describe.each([compilers["6.0"], compilers["7.1"]])("on TypeScript $version", (installation) => {
  const { check } = inProcess(installation);

  test.each([...TSTYCHE_LAYOUTS, ...TSD_LAYOUTS])("$name", ({ files, cwd }) => {
    expect(check(files, { cwd }).places).toEqual(marked(files));
  });
});

test("Vitest: a config for type tests that no script names", async () => {
  const typecheck = { enabled: true, tsconfig: "checked.json" };
  const files = {
    "package.json": { type: "module", devDependencies: { vitest: "4" } },
    "vitest.types.config.js": `export default ${JSON.stringify({ test: { typecheck } })};`,
    "tsconfig.json": { compilerOptions: LEAN },
    "checked.json": { compilerOptions: { ...LEAN, noUncheckedIndexedAccess: true } },
    "a.test-d.ts": "export const first = (all: string[]): string => all[0]; // FAILS",
  };
  const { places } = await report([], { cwd: project(files, ["node_modules/vitest"]) });
  expect(places).toEqual(marked(files));
});

describe("on TypeScript 5.0", () => {
  const { check } = inProcess(compilers["5.0"]);

  test("TSTyche 4 checks a test that it leaves out as a source, and judges nothing in it", () => {
    const files = {
      "package.json": { devDependencies: { tstyche: "4" } },
      "tstyche.config.json": { testFileMatch: ["a.tst.ts"] },
      "tsconfig.json": { compilerOptions: LEAN },
      "a.tst.ts": "export {};",
      "draft.tst.ts": `import { expect } from "tstyche";
        expect<1>().type.toBe<2>();
        export const one: string = 1; // FAILS`,
    };
    expect(check(files).places).toEqual(marked(files));
  });

  test.each([
    ["module", ["a.tst.ts:1"]],
    ["commonjs", []],
  ])("TSTyche 4 without a tsconfig asks for `import type`, in a %s package: %j", (type, places) => {
    const files = {
      "package.json": { type, devDependencies: { tstyche: "4" } },
      "a.tst.ts": 'import { One } from "./one.js";\nexport const one: One = 1;',
      "one.ts": "export type One = 1;",
    };
    expect(check(files).places).toEqual(places);
  });

  test("TSTyche 4 overrides skipLibCheck, and tries only the nearest tsconfig", () => {
    const files = {
      "package.json": { devDependencies: { tstyche: "4" } },
      "tsconfig.json": { compilerOptions: { ...LEAN, lib: ["es5"] } },
      "a.tst.ts": "export {};",
      "extra.d.ts": "export declare const size: Missing; // FAILS",
      "inner/tsconfig.json": { include: ["other.ts"] },
      "inner/other.ts": "",
      "inner/b.tst.ts": "export const first = (all: string[]): string => all[0]; // FAILS",
    };
    expect(check(files).places).toEqual(marked(files));
  });
});
