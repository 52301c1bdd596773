// Each edit to the classic compiler must apply on every supported version, and must do no harm
// where the compiler's text is not as expected.
import { readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { internalsOf } from "../../src/compiler/classic/backend.ts";
import { createBranchCounter } from "../../src/compiler/classic/branch-counter.ts";
import { liftingLimits } from "../../src/compiler/classic/limits.ts";
import {
  loadTypeScript,
  optionalPatches,
  readCompiler,
} from "../../src/compiler/classic/module.ts";
import { compilers, root } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";

const bundled = compilers["6.0"].directory;
const MINORS = Array.from({ length: 10 }, (_, minor) => `5.${minor}`);

const leftOut = (source) =>
  Object.entries(optionalPatches(source)).flatMap(([name, edits]) => (edits.length ? [] : name));

test.each([...MINORS, "6.0"])("every edit applies on TypeScript %s", (version) => {
  const directory =
    version === "6.0" ? bundled : `${root}/test/tools/node_modules/typescript-${version}`;
  const source = readCompiler(directory);
  // The caches that two speed-ups concern came with 5.9.
  expect(leftOut(source)).toEqual(version < "5.9" ? ["finished cache", "active caches"] : []);

  const lift = { lifting: "real calls", counter: new Float64Array(1) } as const;
  const { watch } = createBranchCounter();
  const ts = loadTypeScript(directory, createRequire(`${directory}/`), lift, watch);
  const internals = internalsOf(ts.createProgram([], { noLib: true, types: [] }).getTypeChecker());
  expect(ts.versionMajorMinor).toBe(version);
  expect(Object.keys(internals).length).toBeGreaterThan(10);
  expect(Object.values(internals).join()).not.toContain("dtsrRefuse");
  expect([internals.watchUnknownNames(), internals.hasEvaluated({})]).toEqual([new Set(), false]);
  expect(source.text).toContain("function checkDeferredNode(");
});

const rename = (text: string, name: string) =>
  text.replace(new RegExp(`\\b${name}\\b`, "g"), `${name}9`);

describe("an edit is left out if a name that it uses is renamed", () => {
  const source = readCompiler(bundled);
  const ts = createRequire(import.meta.url)(bundled);
  const renamed = (name: string) => {
    const text = rename(source.text, name);
    return { ...source, text, checkerStart: text.indexOf("getNodeCount: () => ") };
  };

  /** The names that a piece of code takes from around it. */
  function freeNames(code: string): string[] {
    const used = new Set<string>();
    const own = new Set(["Map", "undefined", "limit"]);
    const visit = (node) => {
      if (ts.isIdentifier(node) && node.parent.name !== node) used.add(node.text);
      else if (ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node.parent))
        own.add(node.text);
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile("edit.js", code, ts.ScriptTarget.Latest, true));
    return [...used].filter((name) => name && !own.has(name) && !name.startsWith("dtsr"));
  }

  test("among those that dtsr can do without", () => {
    const pairs = Object.entries(optionalPatches(source)).flatMap(([patch, edits]) =>
      freeNames(edits.map(({ text }) => text).join("0")).map((name) => [patch, name]),
    );
    expect(pairs).toContainEqual(["key of a list of types", "result"]);

    for (const [patch, name] of pairs) {
      const code = optionalPatches(renamed(name))[patch].map(({ text }) => text);
      expect(freeNames(code.join("0")), patch).not.toContain(name);
    }
  });

  test("among those that lift the limits", () => {
    const edits = liftingLimits(source, "real calls") ?? [];
    const names = new Set(edits.flatMap(({ text }) => freeNames(text)));
    expect(names).toContain("forEachChild");
    expect([...names].filter((name) => liftingLimits(renamed(name), "real calls"))).toEqual([]);
  });
});

describe("a compiler in which locals are renamed", () => {
  const files = {
    "main.ts": `
      type Fill<N, Done extends 0[] = []> = Done["length"] extends N ? Done : Fill<N, [...Done, 0]>;
      type Swell<T extends 0[]> = T extends 1 ? 1 : Swell<[...T, ...T]>;
      type Forever<T> = T extends 0 ? Forever<T> : never;`,
    "a.test-d.ts": "export declare const f: <T>() => T extends 1 ? 2 : 3; // $ExpectType 1",
    "tsconfig.json": '{ "compilerOptions": { "lib": ["es5"], "types": [] } }',
  };

  /** Runs dtsr on a copy of the bundled compiler. */
  function withRenamed(...names: string[]) {
    const copy = folder({
      "package.json": readFileSync(`${bundled}/package.json`),
      "lib/typescript.js": names.reduce(rename, readCompiler(bundled).text),
    });
    for (const library of ["es5", "decorators", "decorators.legacy"])
      symlinkSync(`${bundled}/lib/lib.${library}.d.ts`, `${copy}/lib/lib.${library}.d.ts`);
    const options = { files, env: { DTSR_NO_CACHE: "1" } };
    return {
      evaluate: (query: string, ...flags: string[]) =>
        dtsr(["-t", copy, ...flags, "-e", query, "main.ts"], options),
      runTests: () => dtsr(["test", "-t", copy], options),
    };
  }
  const failure = (exit: number, text: string) => ({
    exit,
    stdout: "",
    stderr: expect.stringContaining(text),
  });

  test("answers without the edits, and refuses only what needs one", async () => {
    const locals = ["length2", "expandedTypes", "tailCount", "currentNode", "reduceLeft"];
    const { evaluate, runTests } = withRenamed(...locals, "getTrueTypeFromConditionalType");
    const [plain, tuple, calls, unlimited, condition, tests] = await Promise.all([
      evaluate("Fill<4>"),
      evaluate("Swell<[0]>"),
      evaluate("Forever<0>"),
      evaluate("1", "--unlimited"),
      evaluate("<T>(value: T) => T extends 1 ? 2 : 3"),
      runTests(),
    ]);
    expect(plain).toEqual({ exit: 0, stdout: "[0, 0, 0, 0]\n", stderr: "" });
    expect(tuple).toEqual(failure(1, "too large to represent"));
    expect(calls).toEqual(failure(1, "excessively deep"));
    expect(unlimited).toEqual(failure(2, "--unlimited cannot lift"));
    expect(condition).toEqual(failure(2, "internal function getTrueTypeFromConditionalType"));
    expect(tests).toEqual(condition);
  });

  test("gives no answer if the errors that it met cannot be read", async () => {
    const { evaluate } = withRenamed("getDiagnostics");
    expect(await evaluate("1")).toEqual(failure(2, "diagnostics.getDiagnostics"));
  });
});
