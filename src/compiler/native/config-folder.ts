// `tsc` looks for the packages in `types`, and for replaced libraries, from the config's folder. A
// program that is created through the API looks from `cwd`, the server's working directory, instead.
import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import type * as Api from "typescript-7/sync";
import { absolute, ancestors, stat } from "../../paths.ts";

type Options = Record<string, unknown>;

/** The config's folder, if it is not the working directory. */
function otherFolder(cwd: string, { configFilePath }: Options): string | undefined {
  const folder = typeof configFilePath === "string" ? dirname(configFilePath) : undefined;
  return folder === cwd ? undefined : folder;
}

/** The options, with a path in place of each of `types` that the two folders disagree on. */
export function withTypesFromConfigFolder(api: Api.API, cwd: string, options: Options): Options {
  const types = options.types as string[] | undefined;
  const configFolder = otherFolder(cwd, options);
  if (!types?.length || !configFolder) return options;

  const resolver = api.createModuleResolver(options);
  const resolve = (name: string, folder: string): string | undefined =>
    resolver.resolveTypeReferenceDirective(name, absolute(folder, "__types.ts"))
      .resolvedTypeReferenceDirective?.resolvedFileName;

  const resolved = types.map((name) => {
    const right = resolve(name, configFolder);
    if (name === "*" || right === resolve(name, cwd)) return name;
    // A path at which there is nothing makes the compiler report the package as missing.
    return right ?? absolute(configFolder, "node_modules", name);
  });
  resolver.dispose();
  return { ...options, types: resolved };
}

/** The changes to the disk after which the working directory has the config's libraries. */
export function librariesFromConfigFolder(
  cwd: string,
  options: Options,
): {
  symlinks?: Record<string, { target: string; host: boolean }>;
  removedPaths?: string[];
} {
  const configFolder = otherFolder(cwd, options);
  if (!options.libReplacement || !configFolder) return {};

  const [right, found] = [replacementsFrom(configFolder), replacementsFrom(cwd)];
  const links = [...right].flatMap(([name, [target = ""]]) => {
    const isFound = found.get(name)?.[0] === target;
    return isFound ? [] : [[absolute(cwd, SCOPE, name), { target, host: true }]];
  });
  return {
    symlinks: Object.fromEntries(links),
    removedPaths: [...found].flatMap(([name, folders]) => (right.has(name) ? [] : folders)),
  };
}

const SCOPE = "node_modules/@typescript";

/** The installed copies of each package such as `@typescript/lib-dom`, nearest first. */
function replacementsFrom(folder: string): Map<string, string[]> {
  const copies = new Map<string, string[]>();
  for (const scope of ancestors(folder).map((each) => absolute(each, SCOPE))) {
    for (const name of stat(scope)?.isDirectory() ? readdirSync(scope) : []) {
      if (name.startsWith("lib-"))
        copies.set(name, [...(copies.get(name) ?? []), `${scope}/${name}`]);
    }
  }
  return copies;
}
