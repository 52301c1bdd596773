import { globSync } from "tinyglobby";
import { DtsrError } from "../../errors.ts";
import { absolute, displayPath } from "../../paths.ts";
import type { Settings } from "./settings/settings.ts";

/** The `index`th of `count` parts, from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** Every test file, in an order that is the same on every machine. */
export function findTestFiles({ root, testFileMatch }: Settings): string[] {
  return globSync([...testFileMatch], {
    cwd: root,
    ignore: ["**/node_modules/**"],
    expandDirectories: false,
  })
    .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
    .map((file) => absolute(root, file))
    .sort();
}

/** The files whose path holds one of the search strings, ignoring case, or that one of them leads to. */
export function searchFiles(
  files: readonly string[],
  searches: readonly string[],
  root: string,
): string[] {
  const matches = (file: string, search: string): boolean => {
    const below = file.startsWith(`${root}/`) ? file.slice(root.length) : file;
    const text = search.replaceAll("\\", "/").toLowerCase();
    const isPath = /[\\/]/.test(search) && `${file}/`.startsWith(`${absolute(search)}/`);
    return isPath || below.toLowerCase().includes(text.replace(/^\.\//, "/"));
  };
  return files.filter(
    (file) => searches.length === 0 || searches.some((search) => matches(file, search)),
  );
}

export function shardOf(files: readonly string[], shard: Shard | undefined): string[] {
  return files.filter((_, at) => !shard || at % shard.count === shard.index - 1);
}

export function noTestFiles(
  { root, testFileMatch }: Settings,
  all: readonly string[],
  searches: readonly string[],
): DtsrError {
  if (all.length > 0) {
    const wanted = searches.map((search) => JSON.stringify(search)).join(" or ");
    return new DtsrError(
      "usage",
      `no test file has ${wanted} in its path`,
      "See them all with: dtsr test --list",
    );
  }
  const hint = `It looked for ${testFileMatch.join(", ") || "nothing"}\nName a file like that, or set testFileMatch in dtsr.config.json.`;
  return new DtsrError(
    "usage",
    `no test files in ${displayPath(root) === "." ? root : displayPath(root)}`,
    hint,
  );
}
