import { describe, expect, test } from "vitest";
import { compilers } from "../../support/compilers.ts";
import { inProcess } from "../../testing/in-process.ts";

const { find } = inProcess(compilers["7.1"]);

const importing = (module: string) => `import { expect } from "${module}";`;
const using = (name: string, version = "*", rest = {}) => ({
  devDependencies: { [name]: version },
  ...rest,
});
const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, ""]));
const namesIn = (...args: Parameters<typeof find>) => Object.keys(find(...args).dialects);

describe("dtsr's own patterns", () => {
  test("find files by their names", () => {
    const found = [
      "a.tst.ts",
      "b.test-d.tsx",
      "c.spec-d.ts",
      "packages/p/test-d/p.ts",
      "src/__typetests__/c.test.ts",
      "test-d/deep/d.ts",
      "typetests/e.test.mts",
    ];
    const others = ["f.test.ts", "node_modules/g/g.tst.ts", "a.tst.ts.snap", "typetests/helper.ts"];
    const files = empty(...found, ...others, ".cache/h.tst.ts", "packages/p/package.json");
    expect(namesIn(files)).toEqual(found);
  });

  test("are replaced by testFileMatch, as are those of other runners", () => {
    const files = {
      ...empty("spec/a.ts", "spec/old.ts", ".types/b.ts", "c.tst.ts", "index.test-d.ts"),
      "package.json": using("tsd"),
      "dtsr.config.json": { testFileMatch: ["spec/*.ts", ".types/*", "!**/old*"] },
    };
    expect(namesIn(files)).toEqual([".types/b.ts", "spec/a.ts"]);
  });

  test("leave out emitted copies, also where a base config names the folder", () => {
    const files = {
      ...empty("src/a.tst.ts", "out/a.tst.js", "typings/a.tst.d.ts", "plain.tst.js"),
      "base.json": { compilerOptions: { outDir: "out", declarationDir: "typings" } },
      "tsconfig.build.json": { extends: "./base.json" },
    };
    expect(namesIn(files)).toEqual(["plain.tst.js", "src/a.tst.ts"]);
  });

  test("do not matter for a path on the command line", () => {
    const files = { "x/a.ts": "", "y/b.ts": importing("tsd"), "y/source.ts": "", "c.tst.ts": "" };
    expect(find(files, { paths: ["x/a.ts", "y"] }).dialects).toEqual({
      "x/a.ts": "dtsr",
      "y/b.ts": "tsd",
    });
  });
});

test("the dialect is decided by what imports resolve to", () => {
  const { dialects } = find({
    "comment.tst.ts": `// from "tstyche"\nconst text = 'import "tsd"';\n${importing("dtsr/test")}`,
    "direct.tst.ts": importing("tstyche"),
    "required.tst.cjs": 'const { expect } = require("tstyche");',
    "renamed.test-d.ts": 'import { is } from "./barrel";',
    "barrel.ts": 'export * from "./helper";',
    "helper.ts": 'export { expectType as is } from "tsd";',
    "aliased.test-d.ts": importing("old-tsd"),
    "node_modules/old-tsd/package.json": { name: "tsd" },
    "node_modules/old-tsd/index.d.ts": "export {};",
    "library.test-d.ts": importing("expect-type"),
    "notes.test-d.ts": "1; // $ExpectType 1",
    "prose.tst.ts": '"1; // $ExpectType 1"; // such as // $ExpectType 1',
  });
  expect(dialects).toEqual({
    "aliased.test-d.ts": "tsd",
    "comment.tst.ts": "dtsr",
    "direct.tst.ts": "tstyche",
    "library.test-d.ts": "vitest",
    "notes.test-d.ts": "comments",
    "prose.tst.ts": "dtsr",
    "renamed.test-d.ts": "tsd",
    "required.tst.cjs": "tstyche",
  });
});

test("a malformed package.json is an error where it has tests", () => {
  const files = { "a.tst.ts": "", "p/package.json": "{ tsd: " };
  expect(namesIn(files)).toEqual(["a.tst.ts"]);
  expect(() => find({ ...files, "p/b.test-d.ts": "" })).toThrow("not valid JSON");
});

describe("tsd", () => {
  const files = empty("lib.d.ts", "lib.test-d.ts", "test-d/a.ts", "checks/b.ts", "checks/c.ts");

  test.each([
    [{ types: "lib.d.ts" }, ["lib.test-d.ts"]],
    [{ main: "dist/lib.js" }, ["lib.test-d.ts"]],
    [{}, ["test-d/a.ts"]],
    [{ tsd: { directory: "checks/" } }, ["checks/b.ts", "checks/c.ts"]],
    [{ scripts: { test: "xo && tsd -f 'checks/b.*' | cat" } }, ["checks/b.ts"]],
    [{ scripts: { test: "npx tsd --files=checks --files '!**/b.ts'" } }, ["checks/c.ts"]],
    [{ scripts: { test: "tsd --typings out/lib.d.ts" } }, ["lib.test-d.ts"]],
    [{ scripts: { test: "echo tsd -f checks/b.ts" } }, ["test-d/a.ts"]],
  ])("with %j finds what tsd finds", (manifest, found) => {
    expect(namesIn({ ...files, "package.json": using("tsd", "*", manifest) })).toEqual(found);
  });

  test("what it leaves out is named", () => {
    const { notes } = find({ ...files, "package.json": using("tsd") });
    expect(notes).toEqual([expect.stringMatching(/as tsd leaves it out: .*lib\.test-d\.ts/)]);
  });

  test("its flags choose the files", () => {
    const given = { tsd: { files: ["checks/b.ts"] } };
    const withTsd = { ...files, "package.json": using("tsd") };
    expect(find(withTsd, given).dialects).toEqual({ "checks/b.ts": "tsd" });
    expect(find(files, given).dialects).toEqual({ "checks/b.ts": "dtsr" });
    expect(() => find(files, { tsd: { files: ["none/*"] } })).toThrow("no file matches --files");
    expect(() => find(files, { tsd: { typings: "none.d.ts" } })).toThrow("cannot find none.d.ts");
  });
});

describe("TSTyche", () => {
  const configs = {
    ...empty("new/a.ts", "old/a.ts"),
    "tstyche.json": { testFileMatch: ["new/*"], reporters: ["dot"], verbose: true },
    "tstyche.config.json": { testFileMatch: ["old/*"] },
  };

  test.each([
    ["^7.0.0", "new/a.ts"],
    ["~6.2.0", "old/a.ts"],
  ])("%s reads its own config file", (version, found) => {
    expect(namesIn({ ...configs, "package.json": using("tstyche", version) })).toEqual([found]);
  });

  test("each script that runs tests counts, with its searches", () => {
    const scripts = {
      fetch: "tstyche --fetch",
      test: "tstyche one --tsconfig baseline && tstyche --failFast true TWO --target 5.0",
    };
    const files = empty("one.tst.ts", "two.tst.ts", "three.tst.ts");
    const { picked, nameOf, notes } = find({
      ...files,
      "package.json": using("tstyche", "7", { scripts }),
    });
    expect(picked.map(({ file, suite }) => [nameOf(file), suite.options.tsconfig])).toEqual([
      ["one.tst.ts", "baseline"],
      ["two.tst.ts", undefined],
    ]);
    expect(notes[0]).toContain("--target 5.0");
  });

  test("the installed version wins over the range", () => {
    const files = {
      ...configs,
      "package.json": using("tstyche", "catalog:"),
      "node_modules/tstyche/package.json": { version: "4.3.0" },
    };
    expect(namesIn(files)).toEqual(["old/a.ts"]);
  });

  test("its options hold for its own files alone", () => {
    const groups = find({
      "tstyche.json": { target: "5.9 || latest", rejectAnyType: false, tsconfig: "{}" },
      "a.tst.ts": importing("tstyche"),
      "b.tst.ts": importing("dtsr/test"),
    }).groups();
    expect(
      groups.map(({ settings: { target, rejectAnyType } }) => [target, rejectAnyType]),
    ).toEqual([
      ["5.9 || latest", false],
      [undefined, true],
    ]);
  });

  test.each([
    [{ reporters: ["./mine.js"] }, "the custom reporter ./mine.js is not supported"],
    [{ plugins: ["./mine.js"] }, "plugins are not supported"],
    [{ tsconfig: "{ a: " }, "the inline tsconfig is not valid JSON"],
  ])("%j is refused by name", (config, message) => {
    expect(() => find({ "tstyche.json": config })).toThrow(message);
  });
});

test("dtslint's folder and the comments of the ESLint plugin are found", () => {
  const { dialects } = find({
    ...empty("types/index.d.ts", "types/lib-tests.ts", "src/plain.ts"),
    "package.json": using("eslint-plugin-expect-type", "*", { scripts: { t: "dtslint types" } }),
    "types/tsconfig.json": {},
    "src/noted.ts": "1; // $ExpectType 1",
  });
  expect(dialects).toEqual({ "src/noted.ts": "comments", "types/lib-tests.ts": "comments" });
});
