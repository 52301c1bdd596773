import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

export const root = resolve(import.meta.dirname, "../..");

/** Loads a package that is installed in `test/tools`. */
export const requireTool = createRequire(`${root}/test/tools/`);

function installed(path: string) {
  const directory = resolve(root, path);
  return {
    directory,
    version: JSON.parse(readFileSync(`${directory}/package.json`, "utf8")).version as string,
  };
}

/** The real compilers that tests run on. Pass `directory` to `--typescript`, or the whole to `loadCompiler`. */
export const compilers = {
  "5.0": installed("test/tools/node_modules/typescript-5.0"),
  "5.9": installed("test/tools/node_modules/typescript-5.9"),
  "6.0": installed("node_modules/typescript"),
  "7.1": installed("node_modules/typescript-7"),
};

/** One compiler from each side of the seam, for `describe.each`. */
export const bothSides = [compilers["6.0"], compilers["7.1"]];
export const everyCompiler = Object.values(compilers);
