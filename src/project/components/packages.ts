// Finds and loads the transformers, which are the project's packages and not dtsr's.
import { createRequire } from "node:module";
import { ancestors, realPathOf, stat } from "../../paths.ts";
import { peekText } from "../source/read.ts";
import type { Framework } from "./framework.ts";

/** The real folder of a package, as code in `from` finds it. Node would remember an old answer. */
export function packageFrom(from: string, name: string): string | undefined {
  const folders = ancestors(from).map((each) => `${each}/node_modules/${name}`);
  const folder = folders.find((each) => stat(`${each}/package.json`));
  return folder && realPathOf(folder);
}

export function transformerFrom(from: string, framework: Framework): string | undefined {
  const { transformer, oldest, broughtBy } = framework;
  const isRecent = (folder: string | undefined): boolean =>
    (versionIn(folder) ?? "0").localeCompare(oldest, "en", { numeric: true }) >= 0;
  // Another package may have put another version at the top, so the checker's own comes first.
  const checker = broughtBy && packageFrom(from, broughtBy);
  return [checker, from].map((each) => each && packageFrom(each, transformer)).find(isRecent);
}

export function versionIn(folder: string | undefined): string | undefined {
  return folder && /"version"\s*:\s*"([^"]+)"/.exec(peekText(`${folder}/package.json`))?.[1];
}

const loadedVersions = new Map<string, string | undefined>();

/** `require` from a package's folder. After an upgrade, a kept engine loads all packages anew. */
export function requireFrom(folder: string): NodeJS.Require {
  const load = createRequire(`${folder}/package.json`);
  const version = versionIn(folder);
  if (loadedVersions.has(folder) && loadedVersions.get(folder) !== version) {
    for (const file of Object.keys(load.cache))
      if (file.includes("/node_modules/") && !file.startsWith(__dirname)) delete load.cache[file];
  }
  loadedVersions.set(folder, version);
  return load;
}
