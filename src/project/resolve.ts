import { dirname } from "node:path";
import type { Compiler, Config } from "../compiler/seam.ts";
import { memoize } from "../memoize.ts";

/** `Compiler.resolveModule`, asked once for all the files of a folder, which resolve alike. */
export function resolverByFolder(
  compiler: Compiler,
  config: Config,
): (file: string, specifier: string) => string[] {
  const resolverIn = memoize((folder: string) =>
    memoize((specifier: string) => compiler.resolveModule(specifier, `${folder}/_.ts`, config)),
  );
  return (file, specifier) => resolverIn(dirname(file))(specifier);
}
