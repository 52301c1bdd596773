import { dirname } from "node:path";
import { globSync } from "tinyglobby";
import type { Compiler } from "../../compiler/seam.ts";
import type { Location } from "../../errors.ts";
import { absolute, stat } from "../../paths.ts";
import { defaultExportOf } from "./static-config.ts";
import { isUnknown, merge, propertyOf, Table, type Value } from "./static-values.ts";

/** What one project of a Vitest config says about type tests. */
export interface Typecheck {
  configFile: string | undefined;
  root: string;
  /** The folder that patterns start from, where that is not the root. */
  dir?: string;
  tsconfig?: string;
  include?: string[];
  exclude?: string[];
  ignoreSourceErrors?: boolean;
  allowJs?: boolean;
  checker?: string;
  /** The options that cannot be told without running the config. With no key, none can. */
  unknown: { key?: string; location: Location }[];
}

const KEYS = {
  tsconfig: "string",
  checker: "string",
  ignoreSourceErrors: "boolean",
  allowJs: "boolean",
  include: "object",
  exclude: "object",
};

const ENDINGS = ["ts", "mts", "cts", "js", "mjs", "cjs"];

/** The config that Vitest reads in a folder. */
export function findVitestConfig(folder: string): string | undefined {
  return ["vitest", "vite"]
    .flatMap((name) => ENDINGS.map((ending) => absolute(folder, `${name}.config.${ending}`)))
    .find((file) => stat(file)?.isFile());
}

/** The projects of a config, for a Vitest that is started in `folder`. The config is not run. */
export function readVitestConfig(compiler: Compiler, file: string, folder: string): Typecheck[] {
  const config = defaultExportOf(compiler, file);
  const own = typecheckOf(config, file, folder);
  const test = propertyOf(config, "test");
  const projects = [propertyOf(test, "projects"), propertyOf(test, "workspace")].find(
    Array.isArray,
  );
  const hidden = propertyOf(test, "projects");
  // An unknown spread could hold `projects` too, but written-out options are taken as meant.
  if (isUnknown(hidden) && !(test instanceof Table && hidden === test.rest))
    own.unknown.push({ location: hidden.location });
  if (!projects) return [own];

  const patterns = projects.filter((project) => typeof project === "string");
  const paths = globSync(patterns, { cwd: own.root, onlyFiles: false, expandDirectories: false });
  const onDisk = paths.flatMap((each) => {
    const path = absolute(own.root, each);
    if (/\.[cm]?[jt]s$/.test(path)) return typecheckIn(compiler, path, dirname(path));
    return stat(path)?.isDirectory() ? typecheckIn(compiler, findVitestConfig(path), path) : [];
  });

  const inline = projects
    .filter((project) => typeof project !== "string")
    .map((project) => {
      const base = propertyOf(project, "extends");
      const isPath = typeof base === "string";
      const inherited = isPath ? defaultExportOf(compiler, absolute(own.root, base)) : config;
      return typecheckOf(base ? merge(inherited, project) : project, file, own.root);
    });
  // Projects that set options for type tests come first, so that they get the files.
  const all = [...inline, ...onDisk];
  return all.sort((a, b) => Number(hasOptions(b)) - Number(hasOptions(a)));
}

const hasOptions = (typecheck: Typecheck): boolean =>
  Object.keys(KEYS).some((key) => key in typecheck);

function typecheckIn(compiler: Compiler, file: string | undefined, root: string): Typecheck {
  if (!file) return { root, configFile: undefined, unknown: [] };
  return typecheckOf(defaultExportOf(compiler, file), file, root);
}

function typecheckOf(config: Value, configFile: string, folder: string): Typecheck {
  const test = propertyOf(config, "test");
  const pathIn = (holder: Value, key: string, from: string): string | undefined => {
    const path = propertyOf(holder, key);
    return typeof path === "string" ? absolute(from, path) : undefined;
  };
  const root = pathIn(test, "root", folder) ?? pathIn(config, "root", folder) ?? folder;
  const result: Typecheck = { configFile, root, dir: pathIn(test, "dir", root), unknown: [] };

  const typecheck = propertyOf(test, "typecheck");
  if (isUnknown(typecheck)) return { ...result, unknown: [{ location: typecheck.location }] };

  for (const [key, type] of Object.entries(KEYS)) {
    const value = propertyOf(typecheck, key);
    const unknown = [value].flat().find(isUnknown);
    if (unknown) result.unknown.push({ key, location: unknown.location });
    else if (typeof value === type) Object.assign(result, { [key]: value });
  }
  return result;
}
