import { commentAround } from "../../compiler/comments.ts";
import type { Compiler } from "../../compiler/seam.ts";
import { lazy } from "../../memoize.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import { isDeclarationFile } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import type { Suite } from "../model/plan.ts";
import type { Dialect, FoundSuite, SuiteSearch } from "./dialect.ts";
import { dtsr } from "./dtsr.ts";
import { dependency, type Package } from "./packages.ts";
import { invocationsOf } from "./scripts.ts";

/** Whether a comment in the file starts like an assertion. The same text in a string does not. */
function holdsComments(file: string, compiler: Compiler): boolean {
  const text = peekText(file);
  const tree = lazy(() => compiler.parse(file, text));
  return [...text.matchAll(/\/\/+\s*(\$Expect(Type|Error)|\^\?[ \t]*\S)/g)].some(
    ({ index }) => commentAround(compiler.syntax, tree(), index)?.start === index,
  );
}

const suiteIn = (folder: string): Suite => ({
  dialect: "comments",
  folder,
  options: { obeysSkipLibCheck: true, fixtureFileMatch: [] },
});

/** Assertions in comments, as dtslint and eslint-plugin-expect-type read them. */
export const comments: Dialect = {
  ...dtsr,
  name: "comments",
  title: "dtslint or eslint-plugin-expect-type",

  modules: [],
  sharedModules: [],
  recognizes: holdsComments,
  findSuites: (home, search) => [...dtslintSuites(home, search), ...eslintSuites(home, search)],
  defaultSuite: ({ folder }) => ({ ...suiteIn(folder), options: {} }),

  packages: [],
  functions: {},
  functionTypes: {},

  expectErrorText: "remark",
};

/** dtslint checks the files of the tsconfig.json in the folder that it is given. */
function dtslintSuites(home: Package, { compiler }: SuiteSearch): FoundSuite[] {
  const calls = invocationsOf(home, "dtslint", { localTs: undefined });
  const folders = calls.map(({ folder, positionals: [path = "."] }) => absolute(folder, path));
  const isDefinitelyTyped = String(home.manifest.name).startsWith("@types/");
  if (folders.length === 0 && isDefinitelyTyped) folders.push(home.folder);

  return folders.flatMap((folder) => {
    const tsconfig = absolute(folder, "tsconfig.json");
    if (!stat(tsconfig)) return [];

    const isTest = (file: string): boolean =>
      !isDeclarationFile(file) || holdsComments(file, compiler);
    return {
      ...suiteIn(folder),
      options: { tsconfig, fixtureFileMatch: [] },
      files: compiler.readConfig(tsconfig).files.filter(isTest),
      reason: `dtslint takes the files of ${displayPath(tsconfig)}`,
    };
  });
}

/** The plugin reads the comments of any file that is linted. */
function eslintSuites(home: Package, { compiler, glob }: SuiteSearch): FoundSuite[] {
  if (!dependency(home, "eslint-plugin-expect-type")) return [];

  const files = glob(home.folder, ["**/*.{ts,tsx,mts,cts}"]).filter((file) =>
    holdsComments(file, compiler),
  );
  const reason = "it has comments for eslint-plugin-expect-type";
  return [{ ...suiteIn(home.folder), files, reason }];
}
