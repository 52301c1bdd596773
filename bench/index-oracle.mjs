// node bench/index-oracle.mjs [--sample <n>] [--seed <n>] [-t <spec>] <tsconfig>
// Lists the exported names of a project and its packages for which dtsr answers differently with
// the index and with --whole-program. The exit code is 1 if there is any.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "tsup";

// The oracle calls dtsr's sources in its own process, so it is bundled with them.
const outDir = join(import.meta.dirname, "../node_modules/.cache/dtsr-index-oracle");
await build({
  config: false,
  entry: { main: join(import.meta.dirname, "index-oracle/main.ts") },
  outDir,
  format: "cjs",
  target: "node20",
  skipNodeModulesBundle: true,
  removeNodeProtocol: false,
  silent: true,
});

// An engine has a stack and a young generation of these sizes.
const args = [
  "--stack-size=3900",
  "--max-semi-space-size=32",
  join(outDir, "main.js"),
  ...process.argv.slice(2),
];
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 2;
