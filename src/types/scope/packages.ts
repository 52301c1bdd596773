// The specifiers that may lead into an installed package. They are guesses from package.json, and
// the compiler has to resolve each before it is printed.

import { dirname } from "node:path";
import { type Manifest, manifestFor, manifestIn } from "../../manifest.ts";
import { ancestors, fileIn } from "../../paths.ts";
import { stemOf } from "../../project/source/kind.ts";

/** The folder of the installed package that a file belongs to. */
export function packageFolder(file: string): string | undefined {
  return /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

/** A path into a package, from the package's name on. `@types/a__b` holds the types of `@a/b`. */
export function fromPackageName(path: string): string {
  const inside = path.replace(/^(.*\/)?node_modules\//, "");
  return inside.replace(/^@types\/([^/]+)__/, "@$1/").replace(/^@types\//, "");
}

/** A text in which each `import("/app/node_modules/a/b")` has become `import("a/b")`. */
export function withoutInstalledPaths(text: string): string {
  return text.replace(/(?<=import\(")[^"]*node_modules\/[^"]*/g, fromPackageName);
}

/**
 * The entry points of the package that holds `declaring`, and then those of the packages that
 * `source` depends on and that in turn depend on that one, since they may pass its types on.
 */
export function* entryPoints(source: string, declaring: string): Generator<string> {
  const home = packageFolder(declaring) as string;
  const homeName = fromPackageName(home);
  yield* specifiersOf(homeName, manifestIn(home), `.${declaring.slice(home.length)}`);

  const { dependencies, devDependencies, peerDependencies } = manifestFor(source);
  for (const name of Object.keys({ ...dependencies, ...devDependencies, ...peerDependencies })) {
    const folders = ancestors(dirname(source)).map((each) => `${each}/node_modules/${name}`);
    const folder = folders.find((each) => fileIn(each, ["package.json"]));
    const manifest = folder ? manifestIn(folder) : {};
    const needs = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
    if (needs.map(fromPackageName).includes(homeName)) {
      yield* specifiersOf(fromPackageName(name), manifest, "");
    }
  }
}

/** A package's name and its subpaths, shortest first. A pattern counts if it leads to `file`. */
function specifiersOf(name: string, { exports }: Manifest, file: string): string[] {
  const subpaths = Object.entries(Object(exports)).flatMap(([subpath, target]) => {
    if (!subpath.startsWith("./")) return [];
    if (!subpath.includes("*")) return subpath;

    return pathsIn(target).flatMap((path) => {
      const [start = "", end = ""] = stemOf(path).split("*");
      const stem = stemOf(file);
      const star = stem.slice(start.length, stem.length - end.length);
      return start + star + end === stem ? subpath.replace("*", () => star) : [];
    });
  });

  subpaths.sort((a, b) => a.length - b.length);
  return [...new Set([".", ...subpaths])].map((subpath) => name + subpath.slice(1));
}

/** The paths in a target of `exports`, whatever their conditions. */
function pathsIn(target: unknown): string[] {
  return typeof target === "string" ? [target] : Object.values(target ?? {}).flatMap(pathsIn);
}
