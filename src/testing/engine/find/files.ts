import { dirname, relative } from "node:path";
import picomatch from "picomatch";
import { globSync } from "tinyglobby";
import type { Compiler } from "../../../compiler/seam.ts";
import { lazy, memoize } from "../../../memoize.ts";
import { absolute, ancestors, isInside, realPathOf } from "../../../paths.ts";
import {
  CODE_PATTERN,
  isCode,
  isDeclarationFile,
  isJavaScript,
} from "../../../project/source/kind.ts";
import type { SuiteSearch } from "../../dialects/dialect.ts";

/** The files below the root of a run, outside `node_modules`. */
export interface Files {
  glob: SuiteSearch["glob"];
  /** The files of any kind that match from the root, without those that were emitted. */
  matching(patterns: readonly string[]): string[];
  /** The folders that hold a package.json. Those among fixtures are no packages of the project. */
  packageFolders(): string[];
  /** Whether a file lies in the `outDir` of a tsconfig above it. */
  isEmitted(file: string): boolean;
}

export function filesBelow(compiler: Compiler, root: string): Files {
  const walk = (folder: string, patterns: readonly string[], dot = false): string[] =>
    globSync([...patterns], {
      cwd: folder,
      dot,
      ignore: ["**/node_modules/**"],
      expandDirectories: false,
    }).map((file) => absolute(folder, file));
  const listing = lazy(() => walk(root, [CODE_PATTERN, "**/package.json"]));

  function matches(folder: string, patterns: readonly string[], dot = false): string[] {
    // The listing serves every pattern that leads neither into a hidden folder nor out of the root.
    const leavesListing = patterns.some((pattern) => /^\/|^\w:|(^|[/{,])\.[^/]/.test(pattern));
    const isAbove = folder !== root && isInside(root, folder);
    if (dot || leavesListing || !(isAbove || isInside(folder, root)))
      return walk(folder, patterns, dot).filter((file) => !isAbove || isInside(file, root));

    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    const unwanted = patterns.filter((each) => each.startsWith("!")).map((each) => each.slice(1));
    const ignore = unwanted.flatMap((pattern) => [pattern, `${pattern.replace(/\/$/, "")}/**`]);
    const isMatch = picomatch(wanted, { ignore });
    return listing().filter(
      (file) => isInside(file, folder) && isMatch(relative(folder, file).replaceAll("\\", "/")),
    );
  }

  const outputFoldersOf = memoize((folder: string) =>
    globSync("{ts,js}config*.json", { cwd: folder }).flatMap((name) => {
      const { outDir, declarationDir } = compiler.readConfig(absolute(folder, name)).options;
      const folders = [outDir, declarationDir].filter((each) => typeof each === "string");
      // Output that is written among the sources cannot be told from them by its folder.
      return folders
        .map((each) => absolute(folder, each))
        .filter((each) => !isInside(folder, each));
    }),
  );

  const isEmitted = (file: string): boolean =>
    (isJavaScript(file) || isDeclarationFile(file)) &&
    ancestors(dirname(file))
      .filter((folder) => isInside(folder, root))
      .some((folder) => outputFoldersOf(folder).some((output) => isInside(file, output)));

  return {
    matching: (patterns) =>
      withoutDuplicates(walk(root, patterns)).filter((file) => !isEmitted(file)),
    glob: (folder, patterns, options) =>
      withoutDuplicates(matches(folder, patterns, options?.dot).filter((file) => isCode(file))),
    packageFolders: lazy(() =>
      withoutDuplicates(listing().filter((file) => file.endsWith("/package.json")))
        .map((file) => dirname(file))
        .filter((folder) => !/\/(__)?fixtures?(__)?\//.test(`${folder.slice(root.length)}/`)),
    ),
    isEmitted,
  };
}

/** A file that links give several names keeps one: its real path, if that is among them. */
function withoutDuplicates(files: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const file of files.toSorted()) {
    const real = realPathOf(file);
    if (real === file || !byRealPath.has(real)) byRealPath.set(real, file);
  }
  return [...byRealPath.values()];
}
