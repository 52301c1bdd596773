// Examples import a package by its name, as its users do. Its package.json leads to built files,
// which may be missing or outdated, so those are traced back to their sources.
import { dirname, posix } from "node:path";
import type { Compiler, Config } from "../../compiler/seam.ts";
import { lazy, memoize } from "../../memoize.ts";
import { absolute, fileIn, isInside, stat } from "../../paths.ts";
import { isDeclarationFile, isTypeScript, stemOf } from "../../project/source/kind.ts";
import { nearestPackageFolder, peekManifest } from "../dialects/packages.ts";
import { filesBelow } from "../engine/find/files.ts";

const BUILD_FOLDERS = ["dist", "build", "out"];
const SOURCE_FOLDERS = ["src", "source", "sources", "lib", "."];
const SOURCE_ENDINGS = [".ts", ".tsx", ".mts", ".cts"];

/**
 * Returns a function that gives the file which a specifier means, if it names the package of the
 * file `from`, or one below `root` that is not built.
 */
export function ownPackageResolver(
  compiler: Compiler,
  config: Config,
  root: string,
): (specifier: string, from: string) => string | undefined {
  const manifestIn = memoize(peekManifest);
  const homeOf = memoize(nearestPackageFolder);
  const workspace = lazy(() => filesBelow(compiler, root).packageFolders());
  const aliases = Object.keys(config.options.paths ?? {});
  const isAlias = (specifier: string): boolean =>
    aliases.some(
      (each) =>
        each === specifier || (/^[^*]+\*$/.test(each) && specifier.startsWith(each.slice(0, -1))),
    );

  return (specifier, from) => {
    if (specifier.startsWith(".") || isAlias(specifier)) return undefined;
    const isNamed = (folder: string): boolean =>
      `${specifier}/`.startsWith(`${manifestIn(folder).name}/`);

    const home = homeOf(dirname(from));
    const isMissing = (): boolean => compiler.resolveModule(specifier, from, config).length === 0;
    const folder =
      home && isNamed(home) ? home : isMissing() ? workspace().find(isNamed) : undefined;
    if (!folder) return undefined;

    const targets = targetsOf(manifestIn(folder), specifier, config).map((each) =>
      absolute(folder, each),
    );
    return targets.flatMap((target) => fileBehind(target, folder, config) ?? [])[0];
  };
}

/** The paths that a package.json gives for a specifier, the likeliest first. */
function targetsOf(
  manifest: ReturnType<typeof peekManifest>,
  specifier: string,
  { options }: Config,
): string[] {
  const { name = "", types, typings, main = "index" } = manifest;
  if (!("exports" in manifest)) {
    const subpath = specifier.slice(name.length + 1);
    return subpath ? [subpath] : [types, typings, main].filter((each) => typeof each === "string");
  }

  const { exports } = require("resolve.exports") as typeof import("resolve.exports");
  const conditions = ["types", ...((options.customConditions as string[] | undefined) ?? [])];
  return [false, true].flatMap((isRequired) => {
    try {
      return exports({ ...manifest, name }, specifier, { conditions, require: isRequired }) ?? [];
    } catch {
      // The package does not export this, which the compiler will report.
      return [];
    }
  });
}

/** A target that was written by hand is taken as it is. */
function fileBehind(target: string, folder: string, { options }: Config): string | undefined {
  const stem = stemOf(target);
  const outputs = [options.declarationDir, options.outDir, ...BUILD_FOLDERS]
    .flatMap((each) => (typeof each === "string" ? absolute(folder, each) : []))
    .filter((each) => !isInside(folder, each));
  const declaration = target.replace(/\.([cm]?)js$/, ".d.$1ts");
  const endings = [...SOURCE_ENDINGS, ".d.ts"];
  const written =
    isTypeScript(declaration) && stat(declaration) ? declaration : withEnding(stem, endings);
  const isBuilt =
    written && isDeclarationFile(written) && outputs.some((each) => isInside(written, each));
  if (written && !isBuilt) return written;

  // `dist/esm/sub/a.js` may come from `src/esm/sub/a.ts`, `src/sub/a.ts` or `src/a.ts`.
  const parts = posix.relative(folder, stem).split("/");
  const roots = [options.rootDir, ...SOURCE_FOLDERS].filter((each) => typeof each === "string");
  const candidates = parts.flatMap((_, at) =>
    at > 0 && !isLayout(parts[at - 1] as string, at)
      ? []
      : roots.map((each) => absolute(folder, each, ...parts.slice(at))),
  );
  return candidates.flatMap((each) => withEnding(each, SOURCE_ENDINGS) ?? [])[0] ?? written;
}

/** Whether a folder in a built file's path may say where the build goes, and not what it holds. */
function isLayout(name: string, depth: number): boolean {
  return (
    depth === 1 ||
    /^_?(es|esm|mjs|cjs|commonjs|module|types?|typings|dts|declarations|es\d+)$/.test(name)
  );
}

function withEnding(stem: string, endings: readonly string[]): string | undefined {
  const names = ["", "/index"].flatMap((rest) =>
    endings.map((each) => posix.basename(stem) + rest + each),
  );
  return fileIn(dirname(stem), names);
}
