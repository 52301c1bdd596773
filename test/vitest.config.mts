import { rmSync } from "node:fs";
import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { CHEAP_COLLECTION } from "./support/node-flags.ts";

// The tests keep their own cache. Its indexes are of folders that ended with an earlier run.
const cache = resolve(import.meta.dirname, "../node_modules/.cache/dtsr-tests");
rmSync(`${cache}/projects`, { recursive: true, force: true });

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/fixtures/**", "test/browser/**"],
    env: {
      DTSR_CACHE_DIR: cache,
      // As for an engine: fewer page faults in every process that a test starts.
      GLIBC_TUNABLES: "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864",
    },
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    // A worker keeps its modules and compilers from file to file.
    isolate: false,
    unstubEnvs: true,
    // The stack of an engine, for the tests that load a compiler themselves.
    execArgv: ["--stack-size=3900", ...CHEAP_COLLECTION],
  },
});
