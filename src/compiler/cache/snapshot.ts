import { spawn } from "node:child_process";
import { closeSync, mkdirSync, openSync, readFileSync, readSync, rmSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { stat } from "../../paths.ts";
import { isNative } from "../load.ts";
import type { Installation } from "../seam.ts";
import { cacheFolder } from "./folder.ts";

/** A V8 start-up snapshot: Node with a classic compiler loaded and its ES libraries parsed. It holds no result. */
export interface Snapshot {
  /** The flags that start Node from it. */
  flags: string[];
  isIntact(): boolean;
  discard(): void;
}

/** What `build-snapshot` is asked to make. */
export interface Order {
  installation: Installation;
  /** The folder that it becomes, from a folder of that name and `.tmp`. */
  entry: string;
  key: string;
  flags: string[];
}

export const BLOB = "snapshot.blob";
export const MANIFEST = "snapshot.json";

/** How long an unfinished or failed build keeps another from starting. */
const RETRY_AFTER_MS = 60_000;

/** The snapshot for a compiler under these Node flags. Where there is none yet, one is built for the next run. */
export function findSnapshot(
  installation: Installation,
  flags: string[],
  env: NodeJS.ProcessEnv,
): Snapshot | undefined {
  const off = Boolean(env.DTSR_NO_CACHE) && env.DTSR_NO_CACHE !== "0";
  // Preloaded modules do not run in a snapshot, and may be what lets the compiler read its files.
  const preloads = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/.test(env.NODE_OPTIONS ?? "");
  const folder = off || preloads || isNative(installation) ? undefined : cacheFolder("snapshots");
  if (!folder) return undefined;

  const inputs = [
    process.execPath,
    join(installation.directory, "lib/typescript.js"),
    join(__dirname, "snapshot-main.js"),
  ];
  const stamps = inputs.map((file) => [file, stat(file)?.size, stat(file)?.mtimeMs]);
  const key = JSON.stringify([process.version, installation.version, flags, env.NODE_OPTIONS, stamps]);
  const entry = join(folder, `${installation.version}-node-${process.versions.node}-${crc32(key).toString(16)}`);
  const discard = (): void => attempt(() => rmSync(entry, { recursive: true, force: true }));
  try {
    const manifest = JSON.parse(readFileSync(join(entry, MANIFEST), "utf8"));
    if (manifest.key === key) {
      attempt(() => utimesSync(entry, new Date(), new Date()));
      const blob = join(entry, BLOB);
      return { flags: ["--snapshot-blob", blob], isIntact: () => checksum(blob) === manifest.checksum, discard };
    }
  } catch {
    // Absent or damaged.
  }
  discard();
  attempt(() => order({ installation, entry, key, flags }, env));
  return undefined;
}

function order(request: Order, env: NodeJS.ProcessEnv): void {
  const temporary = `${request.entry}.tmp`;
  if (Date.now() - (stat(temporary)?.mtimeMs ?? 0) > RETRY_AFTER_MS)
    rmSync(temporary, { recursive: true, force: true });
  // Throws if another run is building it.
  mkdirSync(temporary, { mode: 0o700 });
  const args = [join(__dirname, "snapshot-build.js"), JSON.stringify(request)];
  spawn(process.execPath, args, { env, cwd: __dirname, detached: true, stdio: "ignore", windowsHide: true })
    .on("error", () => {})
    .unref();
}

/** The CRC-32 of a file; undefined if it cannot be read. */
export function checksum(file: string): number | undefined {
  try {
    const chunk = Buffer.allocUnsafe(1 << 18);
    const descriptor = openSync(file, "r");
    let sum = 0;
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      sum = crc32(chunk.subarray(0, size), sum);
    }
    closeSync(descriptor);
    return sum;
  } catch {
    return undefined;
  }
}

/** The cache is optional, so its failures are not errors. */
function attempt(action: () => void): void {
  try {
    action();
  } catch {}
}
