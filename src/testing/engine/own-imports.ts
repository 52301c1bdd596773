import type { Compiler, Config } from "../../compiler/seam.ts";
import { reachable } from "../../lists.ts";
import { lazy, memoize } from "../../memoize.ts";
import { resolverByFolder } from "../../project/resolve.ts";
import { mayDeclareGlobals } from "../../project/source/globals.ts";
import { mentionedSpecifiers, specifiersOfFile } from "../../project/source/imports.ts";
import { isJavaScript } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";

/** Which of a project's files lead to which. */
export interface OwnImports {
  files: ReadonlySet<string>;
  /** These files, and all that they import, directly or not. */
  reach(start: readonly string[]): Set<string>;
  /** The files that may change the meaning of others without being imported. */
  globalFiles(): string[];
}

export function ownImports(compiler: Compiler, config: Config, own: readonly string[]): OwnImports {
  const files = new Set(own);
  const resolve = resolverByFolder(compiler, config);
  // JavaScript imports types in its comments too, so there everything counts that looks like it.
  const inComments = (file: string): string[] =>
    isJavaScript(file) ? mentionedSpecifiers(peekText(file)) : [];
  const importsOf = memoize((file: string) =>
    [...new Set([...specifiersOfFile(compiler, file), ...inComments(file)])]
      .flatMap((specifier) => resolve(file, specifier))
      .filter((found) => files.has(found)),
  );

  return {
    files,
    reach: (start) => reachable(start, importsOf),
    globalFiles: lazy(() => own.filter((file) => mayDeclareGlobals(file, peekText(file)))),
  };
}
