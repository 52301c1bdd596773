// A background process that builds one start-up snapshot and moves it into place.
import { execFileSync } from "node:child_process";
import { renameSync, writeFileSync } from "node:fs";
import { setPriority } from "node:os";
import { dirname, join } from "node:path";
import { isNative } from "../load.ts";
import { checksum } from "./checksum.ts";
import { clientScript } from "./client-script.ts";
import { pruneFolder, remove } from "./folder.ts";
import { BLOB, MANIFEST, type Order } from "./snapshot.ts";

const LIMIT_BYTES = 400 * 2 ** 20;

const { installation, entry, key, flags }: Order = JSON.parse(process.argv[2] ?? "");
const temporary = `${entry}.tmp`;
const blob = join(temporary, BLOB);
const main = join(__dirname, "snapshot-main.js");

try {
  setPriority(10);
} catch {
  // It is lower already.
}
const script = join(temporary, "client.js");
if (isNative(installation)) writeFileSync(script, clientScript(installation.directory));
const content = isNative(installation) ? ["native", script] : ["classic", installation.directory];
execFileSync(
  process.execPath,
  [...flags, "--snapshot-blob", blob, "--build-snapshot", main, ...content],
  {
    stdio: "inherit",
    timeout: 50_000,
    windowsHide: true,
  },
);
remove(script);
writeFileSync(join(temporary, MANIFEST), JSON.stringify({ key, checksum: checksum(blob) }), {
  mode: 0o600,
});
renameSync(temporary, entry);
pruneFolder(dirname(entry), LIMIT_BYTES);
