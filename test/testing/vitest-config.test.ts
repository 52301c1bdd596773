import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compilers } from "../support/compilers.ts";
import { folder } from "../support/run.ts";
import { inProcess } from "./in-process.ts";

const { find } = inProcess(compilers["7.1"]);

const using = (vitest: string, scripts = {}) => ({ devDependencies: { vitest }, scripts });
const installed = { packages: ["node_modules/vitest"] };
const TYPECHECK = '{ include: ["types/*.ts"], exclude: ["**/old.ts"], tsconfig: "t.json" }';
const FILES = {
  "package.json": using("4"),
  "t.json": {},
  "types/a.ts": "",
  "types/old.ts": "",
  "b.test-d.ts": "",
};

/** Each file that is found, with the tsconfig that its suite names. */
function foundIn(...args: Parameters<typeof find>) {
  const { picked, nameOf } = find(...args);
  return picked.map(({ file, suite: { options } }) =>
    [file, options.tsconfig].flatMap((path) => (path ? nameOf(path) : [])).join(" with "),
  );
}

test.each([
  ["3", [".hidden/a.test-d.ts"]],
  ["4", [".cache/c.test-d.ts", ".hidden/a.test-d.ts", "dist/b.test-d.ts"]],
])("Vitest %s has its own defaults", (version, found) => {
  const files = { ".hidden/a.test-d.ts": "", "dist/b.test-d.ts": "", ".cache/c.test-d.ts": "" };
  expect(foundIn({ ...files, "package.json": using(version) })).toEqual(found);
});

test("each script's flags count, also those that it adds to another script", () => {
  const scripts = {
    test: "dotenv -e .env -- vitest run",
    one: "npm test -- --typecheck --typecheck.tsconfig=one.json",
    two: "pnpm test --typecheck.only --typecheck.tsconfig two.json",
  };
  const files = { "package.json": using("4", scripts), "one.json": {}, "two.json": {} };
  expect(foundIn({ ...files, "a.test-d.ts": "" })).toEqual([
    "a.test-d.ts with one.json",
    "a.test-d.ts with two.json",
  ]);
});

test("the flags in a shell file that a script runs count", () => {
  const files = {
    "package.json": using("4", { test: "sh ./ci/test.sh" }),
    "ci/test.sh":
      '# vitest --typecheck\ncd "$(dirname "$0")/.."\nvitest --typecheck \\\n  --typecheck.tsconfig t.json',
    "t.json": {},
    "a.test-d.ts": "",
  };
  expect(foundIn(files)).toEqual(["a.test-d.ts with t.json"]);
});

test.each([{}, { "vitest.config.mjs": "export default { plugins: [] }" }])(
  "a script's --exclude leaves type tests out, with the config %j",
  (config) => {
    const files = {
      ...config,
      "package.json": using("4", { test: 'vitest --typecheck --exclude "old/**"' }),
      "a.test-d.ts": "",
      "old/b.test-d.ts": "",
    };
    expect(foundIn(files, installed)).toEqual(["a.test-d.ts"]);
  },
);

test("Vitest runs the config with the variables of its script, and runs no setup", () => {
  const files = {
    ...FILES,
    "package.json": using("4", {
      test: "vitest -c other.mjs",
      types: "KIND=types vitest -c other.mjs",
    }),
    "other.mjs": `console.log("noise"); setInterval(() => {}, 1000);
      const typecheck = { enabled: true, include: [process.env.KIND + "/a.ts"] };
      export default { test: { globalSetup: "./setup.mjs", typecheck } };`,
    "setup.mjs": "process.exit(1);",
  };
  const { dialects, notes } = find(files, installed);
  expect(dialects).toEqual({ "types/a.ts": "vitest" });
  expect(notes).toEqual([expect.stringContaining("left out, as Vitest leaves it out")]);
});

test("in a package of a workspace, the projects of the config above are used", () => {
  const files = {
    "package.json": using("4"),
    "vitest.config.mjs": `export default { test: { projects: [
      { root: "lib", test: { typecheck: ${TYPECHECK} } }] } };`,
    "lib/package.json": {},
    "lib/t.json": {},
    "lib/types/a.ts": "",
  };
  expect(foundIn(files, { ...installed, cwd: "lib" })).toEqual(["lib/types/a.ts with lib/t.json"]);
});

test.each(["", "on"])("a package's config may make sense only as a project, from './%s'", (cwd) => {
  const config = (typecheck: string) => `export default { test: {
    projects: ["./on", "./off"], typecheck: { include: ["*.ts"], ${typecheck} } } };`;
  const files = {
    "package.json": using("4"),
    "vitest.config.mjs": config(""),
    "on/package.json": { scripts: { test: "vitest" } },
    "on/vitest.config.mjs": config("enabled: true"),
    "on/a.ts": "",
    "off/package.json": {},
    "off/vitest.config.mjs": 'export default { test: { typecheck: { include: ["*.ts"] } } };',
    "off/b.ts": "",
  };
  expect(foundIn(files, { cwd })).toEqual(["on/a.ts"]);
});

describe("without Vitest", () => {
  test("a config is run all the same, and a note says so", () => {
    const files = {
      ...FILES,
      "base.ts": `import { configDefaults } from "vitest/config";
        export const base = { test: { typecheck: { exclude: [...configDefaults.exclude] } } };`,
      "vitest.config.ts": `import { fileURLToPath } from "node:url";
        import react, { more } from "not-installed";
        import { defineConfig, loadEnv, mergeConfig } from "vitest/config";
        import { base } from "./base.js";
        const __dirname = fileURLToPath(new URL(".", import.meta.url));
        const typecheck: { tsconfig: string } = await ${TYPECHECK};
        typecheck.tsconfig = __dirname + typecheck.tsconfig;
        export default defineConfig(({ mode }) =>
          mergeConfig(base, { plugins: [react(), ...more], test: { env: { ...loadEnv(mode) }, typecheck } }));`,
    };
    const { picked, notes, nameOf } = find(files);
    expect(picked.map(({ file }) => nameOf(file))).toEqual(["types/a.ts"]);
    expect(nameOf(picked[0]?.suite.options.tsconfig ?? "")).toBe("t.json");
    expect(notes[0]).toMatch(/vitest\.config\.ts was run without Vitest.*is not installed/);
  });

  test.each([
    ["3", ["lib/c.ts", "types/a.ts with t.json"]],
    ["4", ["b.test-d.ts"]],
  ])("a workspace file counts as in Vitest %s", (version, found) => {
    const files = {
      ...FILES,
      "package.json": using(version),
      "vitest.workspace.ts": `export default ["li*", { test: {} }, { test: { typecheck: ${TYPECHECK} } }];`,
      "lib/vite.config.js": 'module.exports = { test: { typecheck: { include: ["c.ts"] } } };',
      "lib/c.ts": "",
    };
    expect(foundIn(files)).toEqual(found);
  });
});

describe("a config that cannot be run", () => {
  const broken = (config: string) => ({ ...FILES, "vitest.config.mjs": config });

  test.each([
    ['throw new Error("no token");', "no token", installed],
    ["process.exit(3);", "exit code 3", {}],
    ['import all from "gone"; export default { test: { typecheck: {}, ...all } };', "gone", {}],
  ])("is refused by name: %s", (config, cause, given) => {
    expect(() => find(broken(config), given).groups()).toThrow(
      expect.objectContaining({
        kind: "usage",
        message: expect.stringMatching(new RegExp(`vitest\\.config\\.mjs: .*${cause}`)),
        hint: expect.stringContaining("--project"),
      }),
    );
  });

  test.each([
    { paths: ["types/a.ts"], options: { tsconfig: "baseline" } },
    { options: { tsconfig: "baseline", testFileMatch: ["types/a.ts"] } },
  ])("stops nothing once the files and the tsconfig are stated: %j", (given) => {
    const files = { ...broken("process.exit(3); // typecheck"), "types/a.ts": 'import "vitest";' };
    const groups = find(files, given).groups();
    expect(groups.map(({ suite, files }) => [suite.dialect, files.length])).toEqual([
      ["vitest", 1],
    ]);
  });

  test("is only noted beside other tests, if nothing says that it checks types", () => {
    const { groups, notes } = find({
      "package.json": using("4"),
      "vitest.config.mjs": 'import "node:fs"; process.exit(3);',
      "a.tst.ts": 'import "dtsr/test";',
    });
    expect(groups().map(({ suite }) => suite.dialect)).toEqual(["dtsr"]);
    expect(notes).toEqual([expect.stringContaining("cannot tell the type tests from")]);
  });
});

test("a config is run only where it can matter", () => {
  const wasRun = (test: string, paths: string[]) => {
    const mark = `${folder()}/mark`;
    const write = `process.getBuiltinModule("fs").writeFileSync(${JSON.stringify(mark)}, "");`;
    const files = {
      "package.json": using("4"),
      "vitest.config.mjs": `${write} export default { test: ${test} };`,
      "a.tst.ts": 'import "dtsr/test";',
    };
    find(files, { paths });
    return existsSync(mark);
  };
  expect(wasRun("{ typecheck: {} }", [])).toBe(true);
  expect(wasRun("{ typecheck: {} }", ["a.tst.ts"])).toBe(false);
  expect(wasRun("{ globals: true }", [])).toBe(false);
});
