import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { DtsrError } from "../errors.ts";
import { absolute, ancestors, displayPath, stat } from "../paths.ts";
import { peekText } from "./source/read.ts";

/** The names of a folder's config, the preferred one first. */
export const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** The config that a folder holds. */
function configIn(folder: string): string | undefined {
  return CONFIG_NAMES.map((name) => absolute(folder, name)).find((file) => stat(file)?.isFile());
}

/** The nearest config in a folder or above it. */
export function nearestConfigFile(folder: string): string | undefined {
  for (const each of ancestors(absolute(folder))) {
    const file = configIn(each);
    if (file) return file;
  }
  return undefined;
}

/**
 * The configs in which an editor looks for a source that the config `file` does not include,
 * nearest first. It does not leave the package that it starts in, if that is an installed one.
 */
export function configFilesAbove(file: string): string[] {
  const folders = ancestors(dirname(file));
  const installed = folders.findIndex((folder) => basename(folder) === "node_modules");
  const candidates = folders
    .slice(0, installed < 0 ? undefined : installed)
    .flatMap((folder) => CONFIG_NAMES.map((name) => absolute(folder, name)));
  return candidates.slice(candidates.indexOf(file) + 1).filter((each) => stat(each)?.isFile());
}

/** The config file that `--project` means: the file itself, or the one in a folder. */
export function projectFile(project: string, cwd = process.cwd()): string {
  const given = absolute(cwd, project);
  const isFolder = stat(given)?.isDirectory();
  const file = isFolder ? (configIn(given) ?? absolute(given, "tsconfig.json")) : given;
  if (stat(file)?.isFile()) return file;

  const hint = "--project takes a config file, or a folder with a tsconfig.json or jsconfig.json.";
  throw new DtsrError("usage", `cannot find the config ${displayPath(file)}`, hint);
}

/**
 * The files to watch for a config: itself, and every file that its `extends` can mean, whether that
 * exists or not. The list errs towards too many.
 */
export function configChain(file: string): string[] {
  const chain = new Set([file]);
  for (const config of chain) {
    // A link is edited through its target, and a package's bases are relative to its real place.
    const real = stat(config) && absolute(realpathSync.native(config));
    if (real) chain.add(real);

    const candidates = basesOf(config).flatMap((base) => candidatesFor(base, dirname(config)));
    for (const candidate of candidates) chain.add(candidate);
  }
  return [...chain];
}

/** What a config extends. For a package.json, the configs that the package offers. */
function basesOf(file: string): string[] {
  const text = stat(file)?.isFile() ? peekText(file) : "";
  if (basename(file) === "package.json") {
    return Array.from(text.matchAll(/"([^"*]+\.json)"/g), ([, path]) => `./${path}`);
  }

  const withoutComments = text.replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[\s\S]*?\*\//g, "$1");
  const value = /"extends"\s*:\s*("[^"]*"|\[[^\]]*\])/.exec(withoutComments)?.[1] ?? "";
  return Array.from(value.matchAll(/"([^"]*)"/g), ([, base = ""]) => base.replace(/\\+/g, "/"));
}

function candidatesFor(base: string, folder: string): string[] {
  const withEndings = (path: string): string[] =>
    path.endsWith(".json") ? [path] : [path, `${path}.json`, `${path}/tsconfig.json`];
  if (base.startsWith(".") || isAbsolute(base)) return withEndings(absolute(folder, base));

  const [name = ""] = /^(@[^/]+\/)?[^/]+/.exec(base) ?? [];
  const installed = ancestors(folder)
    .map((each) => absolute(each, "node_modules"))
    .find((each) => stat(`${each}/${name}`));
  if (!installed) return [];
  return [`${installed}/${name}/package.json`, ...withEndings(`${installed}/${base}`)];
}
