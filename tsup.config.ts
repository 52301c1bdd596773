import { existsSync } from "node:fs";
import { basename } from "node:path";
import { globSync } from "tinyglobby";
import { defineConfig } from "tsup";

const named = (pattern: string, name: (file: string) => string) =>
  Object.fromEntries(globSync(pattern).map((file) => [name(file), file]));

const api = { index: "src/index.ts", ...named("src/api/*.ts", (file) => basename(file, ".ts")) };
const jobs = named("src/**/*.job.ts", (file) => `${basename(file, ".job.ts")}.job`);

// CommonJS, one file an entry: Node starts it sooner than ES modules, and a start-up snapshot can load nothing else.
// Everything lands in dist/ itself, so `__dirname` means the same in every bundle.
export default defineConfig({
  entry: {
    ...api,
    ...jobs,
    ...named("src/**/*.process.ts", (file) => basename(file, ".process.ts")),
    cli: "src/cli/main.ts",
    recheck: "src/setup/host/recheck.ts",
    engine: "src/engine/serve.ts",
    "start-early": "src/engine/start-early.ts",
    "lifted-thread": "src/engine/lifted-thread.ts",
    ...named("src/compiler/cache/snapshot-*.ts", (file) => basename(file, ".ts")),
  },
  format: "cjs",
  target: "node20",
  removeNodeProtocol: false,
  dts: { entry: api, compilerOptions: { ignoreDeprecations: "6.0" } },
  publicDir: existsSync("src/static") && "src/static",
});
