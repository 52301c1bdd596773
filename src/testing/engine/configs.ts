import { dirname } from "node:path";
import type { Compiler, Config } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { ancestors, fileIn, isInside, stat } from "../../paths.ts";
import { ownerAmong, readConfig } from "../../project/config.ts";
import type { ConfigLookup, Configs } from "../dialects/dialect.ts";
import { type FileSettings, isChosenConfig, isInlineConfig } from "../model/settings.ts";

/** Gives each suite its view of the tsconfigs. A file is read once for all of them. */
export function configReader(compiler: Compiler): (settings: FileSettings) => Configs {
  const peek = memoize((file: string) => compiler.readConfig(file));
  const read = memoize((file: string) =>
    // For a missing or broken config, `readConfig` throws an error that says what is wrong.
    stat(file) && peek(file).problems.length === 0 ? peek(file) : readConfig(compiler, file),
  );
  const filesOf = memoize((config: Config) => new Set(config.files));

  function ownerIn(start: Config, file: string): Config | undefined {
    const owner = ownerAmong(start, peek, (project) => filesOf(project).has(file));
    return owner?.file ? read(owner.file) : owner;
  }

  function including(file: string, lookup?: ConfigLookup): Config | undefined {
    for (const [index, candidate] of configsFrom(dirname(file), lookup).entries()) {
      // If the nearest one is broken, there is no telling what it includes, so that is an error.
      const found = ownerIn(index === 0 ? read(candidate) : peek(candidate), file);
      if (found || lookup?.onlyNearest) return found;
    }
    return undefined;
  }

  return (settings) => {
    const { tsconfig, root } = settings;
    const searches = tsconfig !== "baseline";
    let made: Config | undefined;
    let inline: Config | undefined;
    return {
      compiler,
      settings,
      read,
      chosen() {
        if (!isInlineConfig(tsconfig)) return isChosenConfig(tsconfig) ? read(tsconfig) : undefined;
        inline ??= inlineConfig(compiler, tsconfig, root);
        return inline;
      },
      nearest(folder) {
        const [file] = searches ? configsFrom(folder) : [];
        return file ? peek(file) : undefined;
      },
      ownerIn,
      including: (file, lookup) => (searches ? including(file, lookup) : undefined),
      once(create) {
        made ??= create();
        return made;
      },
    };
  };
}

/** The configs in a folder and above it, nearest first. */
function configsFrom(
  folder: string,
  { names = ["tsconfig.json"], top }: ConfigLookup = {},
): string[] {
  return ancestors(folder)
    .filter((each) => !top || !isInside(folder, top) || isInside(each, top))
    .flatMap((each) => fileIn(each, names) ?? []);
}

function inlineConfig(compiler: Compiler, json: string, folder: string): Config {
  const config = compiler.configFrom(JSON.parse(json), folder);
  if (config.problems.length === 0) return config;

  throw new DtsrError(
    "usage",
    config.problems.map(({ code, message }) => ({
      code,
      message: `the inline tsconfig: ${message}`,
    })),
  );
}
