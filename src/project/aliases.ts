import { dirname } from "node:path";
import type { Config } from "../compiler/seam.ts";
import { absolute } from "../paths.ts";
import { isJavaScript, stemOf } from "./source/kind.ts";

const ENDINGS = [
  ".ts",
  ".tsx",
  ".d.ts",
  ".mts",
  ".d.mts",
  ".cts",
  ".d.cts",
  ".js",
  ".jsx",
  ".mjs",
  ".cjs",
];

/** The first file that a path can mean in an import, and that `exists`. */
export function completePath(path: string, exists: (file: string) => boolean): string | undefined {
  const stem = isJavaScript(path) ? stemOf(path) : path;
  const isThere = (ending: string): boolean => exists(stem + ending);
  if (stem === path && exists(path)) return path;

  const ending = ENDINGS.find(isThere) ?? ENDINGS.map((each) => `/index${each}`).find(isThere);
  return ending && stem + ending;
}

/** Finds the file behind a specifier through the config's `paths`. */
export function aliasResolver(
  { options, file }: Config,
  exists: (file: string) => boolean,
): (specifier: string) => string | undefined {
  const { paths, baseUrl, pathsBasePath } = options as {
    paths?: Record<string, string[]>;
    baseUrl?: string;
    pathsBasePath?: string;
  };
  if (!file || !(paths ?? baseUrl)) return () => undefined;

  const {
    createMatchPath,
  }: typeof import("tsconfig-paths") = require("tsconfig-paths/lib/match-path-sync.js");
  const match = createMatchPath(
    baseUrl ?? pathsBasePath ?? dirname(file),
    paths ?? {},
    [],
    baseUrl !== undefined,
  );
  return (specifier) => {
    // tsconfig-paths returns a match without its ending, so the file is kept when it is found.
    let found: string | undefined;
    const accept = (candidate: string): boolean => {
      found ??= completePath(absolute(candidate), exists);
      return found !== undefined;
    };
    match(specifier, () => undefined, accept, []);
    return found;
  };
}
