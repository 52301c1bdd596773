import { defineConfig } from "vitest/config";
import base from "../vitest.config.mts";

export default defineConfig({
  test: {
    ...base.test,
    include: ["test/browser/*.test.ts"],
    exclude: [],
    globalSetup: "test/browser/install.ts",
  },
});
