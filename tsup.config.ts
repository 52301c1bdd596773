import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { defineConfig } from "tsup";

/** An entry for each file that matches, under its name without `suffix`. */
function entries(pattern: string, suffix = ".ts"): Record<string, string> {
  return Object.fromEntries(globSync(pattern).map((file) => [basename(file, suffix), file]));
}

const api = { index: "src/index.ts", ...entries("src/api/*.ts") };

// Each entry becomes one CommonJS file: Node starts that sooner than ES modules, and a start-up
// snapshot can load nothing else. All land in dist/ itself, so `__dirname` is the same in each.
export default defineConfig({
  entry: {
    ...api,
    ...entries("src/**/*.job.ts"),
    ...entries("src/**/*.process.ts", ".process.ts"),
    ...entries("src/compiler/cache/snapshot-*.ts"),
    ...entries("src/cli/commands/*.command.ts"),
    cli: "src/cli/main.ts",
    "content-mapper": "src/project/components/mapper.ts",
    recheck: "src/setup/host/recheck.ts",
    engine: "src/engine/serve.ts",
    "start-early": "src/cli/start-early.ts",
    "lifted-thread": "src/engine/lifted-thread.ts",
  },
  format: "cjs",
  target: "node20",
  removeNodeProtocol: false,
  dts: { entry: api, compilerOptions: { ignoreDeprecations: "6.0" } },
  publicDir: "src/static",
});
