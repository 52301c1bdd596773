import { basename } from "node:path";
import { stat } from "../../paths.ts";
import { mayDeclareGlobals } from "../../project/skim.ts";
import { peekText } from "../../project/source/read.ts";
import type { Dependencies } from "../model/plan.ts";

/** What the runs so far have shown. */
export interface Known {
  dependencies: Dependencies;
  /** The test files that failed when they last ran. */
  failed: ReadonlySet<string>;
}

/** The names of the files that can change how any test is found, resolved or compiled. */
const CONFIG = /^((package|[tj]sconfig.*|dtsr\.config|tstyche.*)\.json|vite(st)?\..*)$/;

/** The test files whose verdicts may have changed with these paths. */
export function affectedBy(
  changed: readonly string[],
  files: readonly string[],
  { dependencies, failed }: Known,
): string[] {
  const read = new Set(Object.values(dependencies).flat());
  const isGlobal = (path: string): boolean =>
    /\.[cm]?tsx?$/.test(path) &&
    stat(path) !== undefined &&
    mayDeclareGlobals(path, peekText(path));
  if (changed.some((path) => CONFIG.test(basename(path)) || isGlobal(path))) return [...files];
  // A file that no test has read may be the one that a failing import was looking for.
  const hasNews = changed.some((path) => !read.has(path) && !files.includes(path) && stat(path));
  return files.filter(
    (file) =>
      !dependencies[file] ||
      dependencies[file].some((each) => changed.includes(each)) ||
      (hasNews && failed.has(file)),
  );
}
