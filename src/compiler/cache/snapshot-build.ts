// A background process that builds one start-up snapshot and moves it into place.
import { execFileSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { dirname, join } from "node:path";
import { isNative } from "../load.ts";
import { checksum } from "./checksum.ts";
import { clientScript } from "./client-script.ts";
import { BLOB, type BuildRequest, MANIFEST } from "./entry.ts";
import { attempt, pruneFolder, remove } from "./folder.ts";

const LIMIT_BYTES = 400 * 2 ** 20;
const TIMEOUT_MS = 50_000;

const { installation, withDom, entry, key, flags }: BuildRequest = JSON.parse(
  process.argv[2] ?? "",
);
const temporary = `${entry}.tmp`;
const blob = join(temporary, BLOB);
const script = join(temporary, "client.js");

// This fails if the priority is lower already.
attempt(() => setPriority(10));

if (isNative(installation)) writeFileSync(script, clientScript(installation.directory));
const compiler = isNative(installation)
  ? ["native", script]
  : [withDom ? "classic-dom" : "classic", installation.directory];
const main = [join(__dirname, "snapshot-main.js"), __dirname, ...compiler];
execFileSync(process.execPath, [...flags, "--snapshot-blob", blob, "--build-snapshot", ...main], {
  stdio: "inherit",
  timeout: TIMEOUT_MS,
  windowsHide: true,
});
remove(script);

const manifest = { key, checksum: checksum(blob) };
writeFileSync(join(temporary, MANIFEST), JSON.stringify(manifest), { mode: 0o600 });
renameSync(temporary, entry);
pruneFolder(dirname(entry), LIMIT_BYTES);
