import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compareAnswers } from "../../bench/index-oracle/compare.ts";
import { loadClassic } from "../../src/compiler/classic/compiler.ts";
import type { Compiler, ProgramRequest } from "../../src/compiler/seam.ts";
import { absolute } from "../../src/paths.ts";
import { bothSides, compilers, root } from "../support/compilers.ts";
import { BUNDLER, config, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const SEED = Number(process.env.SEED ?? 1);

/** Packages with augmentations, `export =`, ambient modules, globals and long chains of exports. */
const APPLICATION = {
  "tsconfig.json": config({ ...BUNDLER, lib: ["es2022"], types: ["node"], skipLibCheck: true }),
  "main.ts": `import "vitest"; import "commander"; import "picomatch"; import "semver";
    import fc from "fast-check";
    export const pairs = fc.tuple(fc.nat(), fc.string());
    declare module "vitest" { interface ProvidedContext { port: number } }`,
};

function differences(compiler: Compiler, cwd: string, sample?: number) {
  const project = absolute(cwd, "tsconfig.json");
  const tracer = compiler.traceImports ? compiler : loadClassic(compilers["6.0"]);
  const { names, comparisons } = compareAnswers(compiler, { project, sample, seed: SEED, tracer });
  const all = [...comparisons];
  return { names, all, different: all.filter(({ indexed, whole }) => indexed !== whole) };
}

describe.each(bothSides)("on TypeScript $version", (installation) => {
  const { context } = using(installation);

  test("a sample of the names of real packages has the same answers with the index", () => {
    const cwd = folder(APPLICATION);
    symlinkSync(`${root}/node_modules`, `${cwd}/node_modules`, "junction");
    const { names, all, different } = differences(context.compiler, cwd, 25);

    expect(names).toBeGreaterThan(3000);
    expect(all.filter(({ whole }) => whole !== "unresolved").length).toBeGreaterThan(20);
    expect(different).toEqual([]);
  });
});

test("the comparison notices a file that is left out, also behind a mere name", () => {
  const cwd = absolute(
    folder({
      "tsconfig.json": config({ ...BUNDLER, lib: ["es5"] }),
      "open.ts": "export interface Open { own: 1 } export type Other = 1;",
      "plugin.ts": 'export {}; declare module "./open" { interface Open { added: 1 } }',
    }),
  );
  const compiler = loadClassic(compilers["6.0"]);
  const createProgram = ({ stubs, ...request }: ProgramRequest) =>
    compiler.createProgram({
      ...request,
      stubs: stubs && new Map([...stubs, [`${cwd}/plugin.ts`, "export {};"]]),
    });

  const { different } = differences({ ...compiler, createProgram }, cwd);
  expect(different.map(({ name }) => name)).toEqual(["Open"]);
});
