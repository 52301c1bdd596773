import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import valid from "semver/functions/valid.js";
import { DtsrError } from "../../errors.ts";
import { stat } from "../../paths.ts";
import { attempt, cacheFolder, scratchFolder } from "../cache/folder.ts";

/** The versions of TypeScript that the user's registry has. */
export interface Releases {
  versions: string[];
  tags: Record<string, string>;
}

/** How long the registry's answer stands. */
const FRESH_MS = 24 * 3_600_000;

function listFile(): string | undefined {
  const folder = cacheFolder("releases");
  return folder && join(folder, "typescript.json");
}

/** Only versions come out, whatever went in: they become folder names and npm's arguments. */
function cleaned(versions: string[], tags: Record<string, string>): Releases {
  const isVersion = (text: string): boolean => valid(text) === text;
  return {
    versions: versions.filter(isVersion),
    tags: Object.fromEntries(Object.entries(tags).filter(([, version]) => isVersion(version))),
  };
}

/** What the registry said last. */
export function rememberedReleases(): (Releases & { fresh: boolean }) | undefined {
  const file = listFile();
  if (!file) return undefined;
  try {
    const { versions, tags } = JSON.parse(readFileSync(file, "utf8"));
    return {
      ...cleaned(versions, tags),
      fresh: Date.now() - (stat(file)?.mtimeMs ?? 0) < FRESH_MS,
    };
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
    const [answer] = [JSON.parse(output)].flat();
    releases = cleaned([answer.versions].flat(), answer["dist-tags"] ?? {});
  } catch {
    throw new DtsrError("usage", `cannot ${goal}: npm's answer is no list of versions`);
  }
  const file = listFile();
  if (file) {
    attempt(() => {
      // Thousands of nightly builds would slow every start; asking for one goes to the registry.
      const versions = releases.versions.filter((version) => !version.includes("-"));
      writeFileSync(`${file}.${process.pid}.tmp`, JSON.stringify({ ...releases, versions }));
      renameSync(`${file}.${process.pid}.tmp`, file);
    });
  }
  return releases;
}
