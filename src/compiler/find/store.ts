// The compilers that were downloaded into the cache.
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
import { NETWORK_HINT } from "./npm-failure.ts";

const LIMIT_BYTES = 2 ** 30;

/** Lists a `Stamp` for each file that the compiler runs from. */
const MANIFEST = "files.json";

type Stamp = [file: string, size: number, modified: number, checksum: number | undefined];

const NEEDED_FILE = /(^|[\\/])(package\.json|lib\.[\w.]*d\.ts|tsc(\.exe)?|[^\\/]+\.js)$/;

/** A native compiler is for one platform, and a home folder may be shared between several. */
const PLATFORM = `_${process.platform}-${process.arch}`;

const INSTALL_FLAGS = [
  "--ignore-scripts",
  "--no-audit",
  "--no-fund",
  "--no-save",
  "--no-bin-links",
  "--no-package-lock",
  // These override settings of the user's that would keep files from arriving where dtsr looks.
  "--include=optional",
  "--global=false",
  "--dry-run=false",
  "--package-lock-only=false",
  "--install-strategy=hoisted",
];

export function storedVersions(): string[] {
  const folder = cacheFolder("compilers");
  const names = folder ? readdirSync(folder) : [];
  return names.flatMap((name) => valid(name.replace(PLATFORM, "")) ?? []);
}

/** A downloaded compiler, if it is there and intact. */
export function stored(version: string): Installation | undefined {
  const folder = cacheFolder("compilers");
  const entry = folder && join(folder, version + PLATFORM);
  if (!entry || !isIntact(entry)) return undefined;

  markUsed(entry);
  return installationAt(`${entry}/node_modules/typescript`);
}

function isIntact(entry: string): boolean {
  try {
    const stamps: Stamp[] = JSON.parse(readFileSync(join(entry, MANIFEST), "utf8"));
    return stamps.every(([name, size, modified, sum]) => {
      const file = join(entry, name);
      const stats = statSync(file);
      // A cache that was copied has other times, and the same contents.
      return stats.size === size && (stats.mtimeMs === modified || checksum(file) === sum);
    });
  } catch {
    return false;
  }
}

/** Installs a version into the cache. Without a cache, it lasts as long as this process. */
export async function download(
  version: string,
  from: string,
  onProgress?: (text: string) => void,
): Promise<Installation> {
  onProgress?.(`Installing TypeScript ${version} with npm...`);
  const folder = cacheFolder("compilers");
  const temporary = scratchFolder(folder);
  const installed = await install(version, from, temporary);
  if (!folder) return installed;

  writeFileSync(join(temporary, MANIFEST), JSON.stringify(stampsOf(temporary)));
  const entry = join(folder, version + PLATFORM);
  attempt(() => renameSync(temporary, entry));
  // If the entry existed, it is kept when it is intact (another run was faster), and else replaced.
  if (!isIntact(entry)) {
    remove(entry);
    attempt(() => renameSync(temporary, entry));
  }
  pruneFolder(folder, LIMIT_BYTES);
  return stored(version) ?? installed;
}

async function install(version: string, from: string, target: string): Promise<Installation> {
  const { npm } = await import("./npm.ts");
  const goal = `install TypeScript ${version}`;
  await npm(goal, ["install", `typescript@${version}`, ...INSTALL_FLAGS], target, from);

  // A native compiler's executable is an optional package, and npm goes on if one does not arrive.
  const found = installationAt(`${target}/node_modules/typescript`);
  const isComplete = found && (!isNative(found) || findExecutable(found.directory));
  if (isComplete && found.version === version) return found;
  throw new DtsrError("usage", `cannot ${goal}: npm did not bring all of it`, NETWORK_HINT);
}

function stampsOf(folder: string): Stamp[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.flatMap((name): Stamp[] => {
    const file = join(folder, name);
    const stats = NEEDED_FILE.test(name) ? stat(file) : undefined;
    return stats?.isFile() ? [[name, stats.size, stats.mtimeMs, checksum(file)]] : [];
  });
}
