import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import valid from "semver/functions/valid.js";
import { DtsrError } from "../../errors.ts";
import { stat } from "../../paths.ts";
import { checksum } from "../cache/checksum.ts";
import {
  attempt,
  cacheFolder,
  markUsed,
  pruneFolder,
  remove,
  scratchFolder,
} from "../cache/folder.ts";
import { isNative } from "../load.ts";
import { findExecutable } from "../native/executable.ts";
import type { Installation } from "../seam.ts";
import { installationAt } from "./installed.ts";

const LIMIT_BYTES = 2 ** 30;
const MANIFEST = "files.json";

/** A native compiler is for one platform, and a home folder may be shared between several. */
const PLATFORM = `_${process.platform}-${process.arch}`;

type Stamp = [file: string, size: number, modified: number, checksum: number | undefined];

export function storedVersions(): string[] {
  const folder = cacheFolder("compilers");
  return (folder ? readdirSync(folder) : []).flatMap(
    (name) => valid(name.replace(PLATFORM, "")) ?? [],
  );
}

/** A downloaded compiler, if it is there and whole. */
export function stored(version: string): Installation | undefined {
  const folder = cacheFolder("compilers");
  if (!folder) return undefined;
  const entry = join(folder, version + PLATFORM);
  try {
    const stamps: Stamp[] = JSON.parse(readFileSync(join(entry, MANIFEST), "utf8"));
    // A cache that was copied has other times, and the same contents.
    const isWhole = ([name, size, modified, sum]: Stamp): boolean => {
      const now = statSync(`${entry}/${name}`);
      return (
        now.size === size && (now.mtimeMs === modified || checksum(`${entry}/${name}`) === sum)
      );
    };
    if (!stamps.every(isWhole)) return undefined;
  } catch {
    return undefined;
  }
  markUsed(entry);
  return installationAt(`${entry}/node_modules/typescript`);
}

/** Installs a version into the cache; where there is none, into a folder that lasts as long as this process. */
export async function download(
  version: string,
  from: string,
  onProgress?: (text: string) => void,
): Promise<Installation> {
  onProgress?.(`Installing TypeScript ${version} with npm...`);
  const folder = cacheFolder("compilers");
  const temporary = scratchFolder(folder);
  await install(version, from, temporary);
  if (folder) {
    writeFileSync(join(temporary, MANIFEST), JSON.stringify(stampsOf(temporary)));
    const entry = join(folder, version + PLATFORM);
    attempt(() => renameSync(temporary, entry));
    // In the way is a damaged copy, or the good one of a run that was faster.
    if (!stored(version)) remove(entry);
    attempt(() => renameSync(temporary, entry));
    pruneFolder(folder, LIMIT_BYTES);
  }
  return (
    stored(version) ?? (installationAt(`${temporary}/node_modules/typescript`) as Installation)
  );
}

async function install(version: string, from: string, target: string): Promise<void> {
  const { npm } = await import("./npm.ts");
  const flags =
    "--ignore-scripts --include=optional --no-audit --no-fund --no-save --no-bin-links --no-package-lock";
  const plain =
    "--global=false --dry-run=false --package-lock-only=false --install-strategy=hoisted";
  const args = ["install", `typescript@${version}`, ...`${flags} ${plain}`.split(" ")];
  await npm(`install TypeScript ${version}`, args, target, from);
  const found = installationAt(`${target}/node_modules/typescript`);
  // npm carries on when an optional package fails to arrive, and a native compiler's executable is one.
  if (found?.version === version && (!isNative(found) || findExecutable(found.directory))) return;
  const hint = "Check the network, and npm's registry and proxy settings.";
  throw new DtsrError(
    "usage",
    `cannot install TypeScript ${version}: npm did not bring all of it`,
    hint,
  );
}

/** The files that a compiler runs from. */
function stampsOf(folder: string): Stamp[] {
  const needed = /(^|[\\/])(package\.json|lib\.[\w.]*d\.ts|tsc(\.exe)?|[^\\/]+\.js)$/;
  return (readdirSync(folder, { recursive: true }) as string[]).flatMap((name): Stamp[] => {
    const stats = needed.test(name) ? stat(join(folder, name)) : undefined;
    return stats?.isFile() ? [[name, stats.size, stats.mtimeMs, checksum(join(folder, name))]] : [];
  });
}
