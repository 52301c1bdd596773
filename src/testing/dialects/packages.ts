import { dirname } from "node:path";
import { memoize } from "../../memoize.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { peekSource } from "../../project/source/read.ts";
import { parseJson } from "../model/json.ts";

/** The part of a package.json that says which runners it uses. */
export interface RunnerManifest {
  name?: string;
  version?: string;
  main?: string;
  types?: string;
  typings?: string;
  tsd?: { directory?: unknown; compilerOptions?: object };
  scripts?: Record<string, unknown>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** A folder that runners are started in. Its manifest is empty if it has no package.json. */
export interface Package {
  folder: string;
  manifest: RunnerManifest;
  /** The package around it, such as the root of a workspace. */
  parent: Package | undefined;
}

/** The nearest folder that holds a package.json, from `folder` upwards. */
export function nearestPackageFolder(folder: string): string | undefined {
  return ancestors(folder).find((each) => stat(absolute(each, "package.json"))?.isFile());
}

/** A folder's package.json. It is empty if there is none that can be read. */
export function peekManifest(folder: string): RunnerManifest {
  try {
    return Object(parseJson(peekSource(absolute(folder, "package.json"))?.text ?? "{}"));
  } catch {
    return {};
  }
}

/** Reads each package once. */
export function packageReader(): (folder: string) => Package {
  const read: (folder: string) => Package = memoize((folder) => {
    const above = dirname(folder) === folder ? undefined : nearestPackageFolder(dirname(folder));
    return {
      folder,
      manifest: peekManifest(folder),
      parent: above === undefined ? undefined : read(above),
    };
  });
  return read;
}

/** The range in which the package itself depends on another. */
export function dependency({ manifest }: Package, name: string): string | undefined {
  return manifest.devDependencies?.[name] ?? manifest.dependencies?.[name];
}

/** The range in which the package, or one around it, depends on another. */
export function inheritedDependency(home: Package | undefined, name: string): string | undefined {
  return home && (dependency(home, name) ?? inheritedDependency(home.parent, name));
}

export function installedVersion(home: Package, name: string): string | undefined {
  const installed = ancestors(home.folder)
    .map((folder) => absolute(folder, "node_modules", name))
    .find((folder) => stat(folder));
  return installed && peekManifest(installed).version;
}

/** The first major version that a version or a range names. */
export function majorIn(version: string | undefined): number | undefined {
  const major = /^(?:npm:[^@]+@)?[\^~=v]*(\d+)/.exec(String(version))?.[1];
  return major === undefined ? undefined : Number(major);
}

/** The major version of a dependency: the installed one, or else the one that is asked for. */
export function majorOf(home: Package, name: string): number | undefined {
  return majorIn(installedVersion(home, name) ?? inheritedDependency(home, name));
}
