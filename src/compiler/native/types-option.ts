import { dirname } from "node:path";
import type * as Api from "typescript-7/sync";
import { absolute } from "../../paths.ts";

type Options = Record<string, unknown>;

/**
 * `tsc` looks for the packages in `types` from the config's folder. A program that is created
 * through the API looks from the working directory, so it is given paths where the two differ.
 */
export function withTypesFromConfigFolder(api: Api.API, options: Options): Options {
  const { types, configFilePath } = options as { types?: string[]; configFilePath?: string };
  const workingFolder = absolute(".");
  const configFolder = configFilePath && dirname(configFilePath);
  if (!types?.length || !configFolder || configFolder === workingFolder) return options;

  const resolver = api.createModuleResolver(options);
  const resolve = (name: string, folder: string): string | undefined =>
    resolver.resolveTypeReferenceDirective(name, absolute(folder, "__types.ts"))
      .resolvedTypeReferenceDirective?.resolvedFileName;

  const resolved = types.map((name) => {
    const right = resolve(name, configFolder);
    if (name === "*" || right === resolve(name, workingFolder)) return name;
    // A path at which there is nothing makes the compiler report the package as missing.
    return right ?? absolute(configFolder, "node_modules", name);
  });
  resolver.dispose();
  return { ...options, types: resolved };
}
