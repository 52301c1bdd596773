import { spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { stat } from "../../paths.ts";
import { isNative } from "../load.ts";
import type { Installation } from "../seam.ts";
import { checksum } from "./checksum.ts";
import { attempt, cacheFolder, markUsed, remove } from "./folder.ts";

/** A V8 start-up snapshot: Node with a compiler, or its client, loaded. It holds no result. */
export interface Snapshot {
  /** The flags that start Node from it. */
  flags: string[];
  isIntact(): boolean;
  discard(): void;
}

/** What `snapshot-build` is asked to make. */
export interface Order {
  installation: Installation;
  /** The folder that it becomes, from a folder of that name and `.tmp`. */
  entry: string;
  key: string;
  flags: string[];
}

export const BLOB = "snapshot.blob";
export const MANIFEST = "snapshot.json";

/** Seeding every hash table anew guards a server against flooding. A compiler can be kept busy in easier ways. */
const KEEP_HASHES = "--no-rehash-snapshot";

/** How long an unfinished or failed build keeps another from starting. */
const RETRY_AFTER_MS = 60_000;

export interface Lookup {
  snapshot?: Snapshot;
  /** Where there is none yet: starts a process that builds one for later runs. It takes a core for some seconds. */
  build?(): void;
}

/** The snapshot for a compiler under these Node flags. */
export function findSnapshot(
  installation: Installation,
  given: string[],
  env: NodeJS.ProcessEnv,
): Lookup {
  // Preloaded modules do not run in a snapshot, and may be what lets the compiler read its files.
  const preloads = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/.test(
    env.NODE_OPTIONS ?? "",
  );
  const folder = preloads ? undefined : cacheFolder("snapshots");
  if (!folder) return {};

  const flags = [...given, KEEP_HASHES];
  const inputs = [
    process.execPath,
    join(installation.directory, isNative(installation) ? "package.json" : "lib/typescript.js"),
  ];
  const stamps = inputs.map((file) => [file, stat(file)?.size, stat(file)?.mtimeMs]);
  const key = JSON.stringify([
    process.version,
    installation.version,
    flags,
    env.NODE_OPTIONS,
    stamps,
    checksum(join(__dirname, "snapshot-main.js")),
  ]);
  const entry = join(
    folder,
    `${installation.version}-node-${process.versions.node}-${crc32(key).toString(16)}`,
  );
  const discard = (): void => remove(entry);
  try {
    const manifest = JSON.parse(readFileSync(join(entry, MANIFEST), "utf8"));
    if (manifest.key === key) {
      markUsed(entry);
      const blob = join(entry, BLOB);
      const isIntact = (): boolean => checksum(blob) === manifest.checksum;
      return { snapshot: { flags: [KEEP_HASHES, "--snapshot-blob", blob], isIntact, discard } };
    }
  } catch {
    // Absent or damaged.
  }
  discard();
  return {
    build: () => attempt(() => stat(entry) ?? order({ installation, entry, key, flags }, env)),
  };
}

function order(request: Order, env: NodeJS.ProcessEnv): void {
  const temporary = `${request.entry}.tmp`;
  if (Date.now() - (stat(temporary)?.mtimeMs ?? 0) > RETRY_AFTER_MS) remove(temporary);
  // Throws if another run is building it.
  mkdirSync(temporary, { mode: 0o700 });
  const args = [join(__dirname, "snapshot-build.js"), JSON.stringify(request)];
  spawn(process.execPath, args, {
    env,
    cwd: __dirname,
    detached: true,
    stdio: "ignore",
    windowsHide: true,
  })
    .on("error", () => {})
    .unref();
}
