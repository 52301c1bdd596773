import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import valid from "semver/functions/valid.js";
import { DtsrError } from "../../errors.ts";
import { attempt, cacheFolder, scratchFolder } from "../cache/folder.ts";

/** The versions of TypeScript that the user's registry has. */
export interface Releases {
  versions: string[];
  tags: Record<string, string>;
}

/** How long the registry's answer is used without asking again. */
const FRESH_MS = 24 * 3_600_000;

/** What the registry said last; undefined if that was not kept, or is damaged. */
export function rememberedReleases(): (Releases & { isFresh: boolean }) | undefined {
  const file = listFile();
  if (!file) return undefined;
  try {
    const { versions, tags } = JSON.parse(readFileSync(file, "utf8"));
    const isFresh = Date.now() - statSync(file).mtimeMs < FRESH_MS;
    return { ...onlyVersions(versions, tags), isFresh };
  } catch {
    return undefined;
  }
}

export async function askRegistry(from: string): Promise<Releases> {
  const { npm } = await import("./npm.ts");
  const goal = "list the versions of TypeScript";
  const args = ["view", "typescript", "versions", "dist-tags", "--json", "--fetch-timeout=30000"];
  const output = await npm(goal, args, scratchFolder(), from);

  let releases: Releases;
  try {
    // Depending on its version, npm may wrap the answer in an array, or unwrap a single version.
    const [answer] = [JSON.parse(output)].flat();
    releases = onlyVersions([answer.versions].flat(), answer["dist-tags"] ?? {});
  } catch {
    throw new DtsrError("usage", `cannot ${goal}: npm's answer is no list of versions`);
  }
  attempt(() => remember(releases));
  return releases;
}

function remember({ versions, tags }: Releases): void {
  const file = listFile();
  if (!file) return;

  // Thousands of nightly builds would slow every start. A spec that names one asks the registry.
  const stable = versions.filter((version) => !version.includes("-"));
  const temporary = `${file}.${process.pid}.tmp`;
  writeFileSync(temporary, JSON.stringify({ versions: stable, tags }));
  renameSync(temporary, file);
}

function listFile(): string | undefined {
  const folder = cacheFolder("releases");
  return folder && join(folder, "typescript.json");
}

/** Drops whatever is not a version, since versions become folder names and arguments of npm. */
function onlyVersions(versions: string[], tags: Record<string, string>): Releases {
  const isVersion = (text: string): boolean => valid(text) === text;
  return {
    versions: versions.filter(isVersion),
    tags: Object.fromEntries(Object.entries(tags).filter(([, version]) => isVersion(version))),
  };
}
