import { spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { version as dtsrVersion } from "../../../package.json";
import { stat } from "../../paths.ts";
import { isNative } from "../load.ts";
import type { Installation } from "../seam.ts";
import { checksum } from "./checksum.ts";
import { BLOB, type BuildRequest, MANIFEST } from "./entry.ts";
import { attempt, cacheFolder, markUsed, remove, textHash } from "./folder.ts";

/** A V8 start-up snapshot: Node with a compiler, or its client, loaded. It holds no result. */
export interface StartupSnapshot {
  /** The flags that start Node from it. */
  flags: string[];
  isIntact(): boolean;
  discard(): void;
}

export interface SnapshotLookup {
  snapshot?: StartupSnapshot;
  /** Set if there is no snapshot yet. Starts a process that builds it, in a few seconds. */
  build?(): void;
}

const SNAPSHOT_FLAGS = [
  // V8 would seed every hash table anew, which guards a server against flooding and only slows us.
  "--no-rehash-snapshot",
  // Node need not verify the snapshot: the parent process checks its checksum, on another core.
  "--no-verify-snapshot-checksum",
];

/** How long an unfinished or failed build keeps another from starting. */
const RETRY_AFTER_MS = 60_000;

const PRELOAD_FLAG = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/;

/** The snapshot for a compiler, in an engine with these Node flags and this environment. */
export function findSnapshot(
  installation: Installation,
  expectsDom: boolean,
  engineFlags: string[],
  env: NodeJS.ProcessEnv,
): SnapshotLookup {
  // Preloaded modules do not run in a snapshot, and the compiler may need them to read its files.
  const folder = PRELOAD_FLAG.test(env.NODE_OPTIONS ?? "") ? undefined : cacheFolder("snapshots");
  if (!folder) return {};

  const flags = [...engineFlags, ...SNAPSHOT_FLAGS];
  const withDom = expectsDom && !isNative(installation);
  const builder = textHash(readFileSync(join(__dirname, "snapshot-main.js"), "utf8"));
  const versions = [process.version, installation.version, dtsrVersion, builder];
  const key = JSON.stringify([versions, withDom, flags, env.NODE_OPTIONS, stampsOf(installation)]);
  const entry = join(
    folder,
    `${installation.version}-node-${process.versions.node}-${textHash(key)}`,
  );
  const discard = (): void => remove(entry);

  const manifest = readManifest(entry);
  if (manifest?.key !== key) {
    discard();
    const request = { installation, withDom, entry, key, flags };
    return { build: () => attempt(() => startBuild(request, env)) };
  }

  markUsed(entry);
  const blob = join(entry, BLOB);
  const isIntact = (): boolean => (checksum(blob) ?? Number.NaN) === manifest.checksum;
  return { snapshot: { flags: [...SNAPSHOT_FLAGS, "--snapshot-blob", blob], isIntact, discard } };
}

/** The name, size and time of the files of Node and of the compiler. */
function stampsOf(installation: Installation): unknown[] {
  const files = [
    process.execPath,
    join(installation.directory, isNative(installation) ? "package.json" : "lib/typescript.js"),
  ];
  return files.map((file) => {
    const stats = stat(file);
    return [file, stats?.size, stats?.mtimeMs];
  });
}

/** Undefined if the manifest is absent or damaged. */
function readManifest(entry: string): { key: string; checksum: number } | undefined {
  try {
    return JSON.parse(readFileSync(join(entry, MANIFEST), "utf8"));
  } catch {
    return undefined;
  }
}

/** Throws if another run is building the same snapshot. */
function startBuild(request: BuildRequest, env: NodeJS.ProcessEnv): void {
  if (stat(request.entry)) return;

  const temporary = `${request.entry}.tmp`;
  if (Date.now() - (stat(temporary)?.mtimeMs ?? 0) > RETRY_AFTER_MS) remove(temporary);
  mkdirSync(temporary, { mode: 0o700 });

  const args = [join(__dirname, "snapshot-build.js"), JSON.stringify(request)];
  const builder = spawn(process.execPath, args, {
    env,
    cwd: __dirname,
    detached: true,
    stdio: "ignore",
    windowsHide: true,
  });
  builder.on("error", () => {}).unref();
}
