// Projects in which a runner's config decides the verdict. Their lines that end in `// FAILS`, and
// no others, must fail: under dtsr in layouts.test.ts, and under the real runner in peers.test.ts.
import { type Files, Link, lines } from "./in-process.ts";
import { BUNDLER } from "./suites.ts";

export interface Layout {
  name: string;
  files: Files;
  /** The folder that dtsr runs in, and the one that the runner does, where that is another. */
  cwd?: string;
  runnerCwd?: string;
}

const tsconfig = (options = {}, rest = {}) => ({
  compilerOptions: { ...BUNDLER, lib: ["es5"], ...options },
  ...rest,
});
const usingVitest = { type: "module", devDependencies: { vitest: "4" } };
const usingTstyche = { type: "module", devDependencies: { tstyche: "7" } };

const GOOD = lines("export const one: number = 1;");
const BAD = lines("export const one: string = 1; // FAILS");
/** Fails only with `noUncheckedIndexedAccess`. */
const INDEXES = "export const first = (all: string[]): string => all[0];";
const INDEXES_CHECKED = lines(`${INDEXES} // FAILS`);
const CHECKED = { noUncheckedIndexedAccess: true };

export const VITEST_LAYOUTS: Layout[] = [
  {
    name: "a config above, which a plugin changes, with a hidden folder",
    cwd: "lib",
    files: {
      "vitest.config.ts": `const include: string[] = ["**/*.test-d.ts"];
        include.push("checks/*.ts");
        const plugin = { name: "p", config: () => ({ test: { typecheck: { tsconfig: "all.json" } } }) };
        const typecheck = { enabled: true, ignoreSourceErrors: true, include };
        export default { plugins: [plugin], test: { typecheck } };`,
      "lib/package.json": usingVitest,
      "lib/all.json": tsconfig(CHECKED, { include: ["**/*", ".hidden/*"] }),
      "lib/tsconfig.json": tsconfig(),
      "lib/checks/a.ts": INDEXES_CHECKED,
      "lib/.hidden/b.test-d.ts": BAD,
      "lib/dist/c.test-d.ts": BAD,
      "lib/source.ts": "export const ignored: string = 1;",
    },
  },
  {
    name: "projects that share files, and a tsconfig that holds no test",
    files: {
      "package.json": usingVitest,
      "vitest.config.js": `const project = (name) =>
          ({ test: { name, typecheck: { enabled: true, tsconfig: name + ".json" } } });
        const projects = [{ test: { name: "unit" } }, ...["loose", "strict", "build"].map(project)];
        export default { test: { projects } };`,
      "loose.json": tsconfig({}, { include: ["both", "loose"] }),
      "strict.json": tsconfig(CHECKED, { include: ["both"] }),
      "build.json": tsconfig({}, { include: ["src"] }),
      "both/a.test-d.ts": INDEXES_CHECKED,
      "both/source.ts": INDEXES_CHECKED,
      "loose/b.test-d.ts": INDEXES,
      "src/source.ts": BAD,
    },
  },
  {
    name: "an error in writing a declaration file",
    files: {
      "package.json": usingVitest,
      "tsconfig.json": tsconfig({ declaration: true }),
      "a.test-d.ts": GOOD,
      "source.ts": lines("export const Hidden = class { private a = 1 }; // FAILS"),
    },
  },
];

const TEST = lines('import { expect } from "tstyche";', "expect<1>().type.toBe<1>();");
const BROKEN_DECLARATION = "export declare const size: Missing;";

export const TSTYCHE_LAYOUTS: Layout[] = [
  {
    name: "the declarations and fixtures of a tsconfig, but not a linked package",
    files: {
      "package.json": usingTstyche,
      "tsconfig.json": tsconfig({}, { include: ["src"] }),
      "src/a.tst.ts": `import "linked";\n${TEST}`,
      "src/extra.d.ts": lines(`${BROKEN_DECLARATION} // FAILS`),
      "src/fixtures/unused.ts": BAD,
      "src/source.ts": "export const ignored: string = 1;",
      "linked/package.json": { name: "linked" },
      "linked/index.d.ts": BROKEN_DECLARATION,
      "node_modules/linked": new Link("linked"),
    },
  },
  {
    name: "a jsconfig, no tsconfig above the root, and brackets in a pattern",
    cwd: "lib",
    files: {
      "tsconfig.json": tsconfig(),
      "lib/package.json": usingTstyche,
      "lib/tstyche.json": { testFileMatch: ["(a)/*.ts", "js/*.ts", "!(a)/*.ts"] },
      "lib/(a)/a.ts": INDEXES_CHECKED,
      "lib/js/jsconfig.json": tsconfig(),
      "lib/js/b.ts": INDEXES,
    },
  },
  {
    name: "a package whose tests are run from the workspace's root",
    cwd: "lib",
    runnerCwd: "",
    files: {
      "package.json": usingTstyche,
      "tstyche.json": { testFileMatch: ["*/checks/*.ts"], tsconfig: "./types.json" },
      "types.json": tsconfig(CHECKED),
      "lib/package.json": {},
      "lib/tsconfig.json": tsconfig(),
      "lib/a.tst.ts": GOOD,
      "lib/checks/b.ts": INDEXES_CHECKED,
    },
  },
];

export const TSD_LAYOUTS: Layout[] = [
  {
    name: "a jsconfig, which hides no tsconfig above it",
    cwd: "lib",
    files: {
      "tsconfig.json": { compilerOptions: { ...CHECKED, lib: ["es5"], types: [] } },
      "lib/package.json": { devDependencies: { tsd: "0.33" } },
      "lib/jsconfig.json": { compilerOptions: { strict: false } },
      "lib/index.d.ts": "export {};",
      "lib/index.test-d.ts": INDEXES_CHECKED,
    },
  },
];
