// npm's `min-release-age` and `before` keep recent versions from being installed. Which those are
// depends on further settings and on npm's version, so npm is asked to choose.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import lte from "semver/functions/lte.js";
import valid from "semver/functions/valid.js";
import { scratchFolder } from "../cache/folder.ts";
import { objectionTo, type Releases } from "./choice.ts";
import { npm } from "./npm.ts";

const GOAL = "choose a version of TypeScript";

/** These make npm write its choices into a lockfile, and install nothing. */
const CHOOSE = [
  "install",
  "--package-lock-only",
  "--package-lock",
  "--lockfile-version=3",
  "--save",
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  "--global=false",
  "--dry-run=false",
];

const minorOf = (version: string): string => version.split(".", 2).join(".");

/** The releases up to npm's choice for each minor version, and its choice for each tag. */
export async function withoutTooRecent(all: Releases, from: string): Promise<Releases> {
  const settings = ["config", "get", "before", "min-release-age"];
  const values = await npm(GOAL, settings, scratchFolder(), from);
  if (!/=(?!null|undefined)./.test(values)) return all;

  const stable = all.versions.filter((each) => !objectionTo(each) && !each.includes("-"));
  const tags = Object.entries(all.tags).filter(([, version]) => !objectionTo(version));
  const chosen = await choose([...new Set(stable.map(minorOf)), ...tags.map(([tag]) => tag)], from);

  const tooRecent = stable.filter((each) => !lte(each, chosen.get(minorOf(each)) ?? "0.0.0"));
  return {
    versions: all.versions.filter((each) => !tooRecent.includes(each)),
    // A tag that npm has no choice for stays, and npm gives the reason when it is to be installed.
    tags: {
      ...all.tags,
      ...Object.fromEntries(tags.map(([tag, own]) => [tag, chosen.get(tag) ?? own])),
    },
    tooRecent,
  };
}

/** The version that npm takes for each spec. It leaves out an optional package that has none. */
async function choose(specs: string[], from: string): Promise<Map<string, string>> {
  const folder = scratchFolder();
  const aliases = specs.map((spec, index) => [`choice-${index}`, `npm:typescript@${spec}`]);
  await npm(GOAL, CHOOSE, folder, from, { optionalDependencies: Object.fromEntries(aliases) });

  const { packages } = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8"));
  return new Map(
    specs.flatMap((spec, index) => {
      const version = valid(packages[`node_modules/choice-${index}`]?.version);
      return version ? [[spec, version]] : [];
    }),
  );
}
