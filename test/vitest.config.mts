import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/fixtures/**"],
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    // As much as an engine has, for the tests that load a compiler themselves.
    execArgv: ["--stack-size=3900"],
  },
});
