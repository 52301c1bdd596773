import { createHash } from "node:crypto";
import { readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import valid from "semver/functions/valid.js";
import { DtsrError } from "../../errors.ts";
import { ancestors, stat } from "../../paths.ts";
import { attempt, cacheFolder, pruneFolder, scratchFolder } from "../cache/folder.ts";
import type { Releases } from "./choice.ts";

/** How long the registry's answer is used without asking again. */
const FRESH_MS = 24 * 3_600_000;

const LIMIT_BYTES = 2 ** 20;

/** The variables of npm that can change the list. */
const SETTING = /^npm_config_(registry|userconfig|globalconfig|before|min.release.age.*)$/i;

/** What npm said last for a project; undefined if that was not kept, or is damaged. */
export function rememberedReleases(from: string): (Releases & { isFresh: boolean }) | undefined {
  const file = listFile(from);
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
  const allowed = await (await import("./release-age.ts")).withoutTooRecent(releases, from);
  attempt(() => remember(allowed, from));
  return allowed;
}

function remember({ versions, tags }: Releases, from: string): void {
  const file = listFile(from);
  if (!file) return;

  // Thousands of nightly builds would slow every start. A spec that names one asks the registry.
  const stable = versions.filter((version) => !version.includes("-"));
  const temporary = `${file}.${process.pid}.tmp`;
  writeFileSync(temporary, JSON.stringify({ versions: stable, tags }));
  renameSync(temporary, file);
  pruneFolder(dirname(file), LIMIT_BYTES);
}

/** Projects share a list if their settings are the same. */
function listFile(from: string): string | undefined {
  const folder = cacheFolder("releases");
  const variables = Object.entries(process.env).filter(([name]) => SETTING.test(name));
  const files = [...ancestors(from), homedir()].map((each) => join(each, ".npmrc"));
  const stamps = files.flatMap((file) => (stat(file) ? [file, stat(file)?.mtimeMs] : []));
  const key = createHash("sha256").update(JSON.stringify([variables.sort(), stamps]));
  return folder && join(folder, `${key.digest("hex").slice(0, 16)}.json`);
}

/** Drops whatever is not a version, since versions become folder names and arguments of npm. */
function onlyVersions(versions: string[], tags: Record<string, string>): Releases {
  const isVersion = (text: string): boolean => valid(text) === text;
  return {
    versions: versions.filter(isVersion),
    tags: Object.fromEntries(Object.entries(tags).filter(([, version]) => isVersion(version))),
  };
}
