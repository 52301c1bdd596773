import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { cacheFolder, pruneFolder } from "../../../src/compiler/cache/folder.ts";
import { folder } from "../../support/run.ts";

test("pruning removes what is abandoned, and the least recently used beyond the limit", () => {
  const hours = {
    "new/a": 0,
    "recent/a": 2,
    "old/a": 3,
    "abandoned.tmp/a": 2,
    "building.tmp/a": 0,
  };
  const cache = folder(
    Object.fromEntries(Object.keys(hours).map((name) => [name, "x".repeat(100)])),
  );
  for (const [name, age] of Object.entries(hours)) {
    const time = new Date(Date.now() - age * 3_600_000);
    utimesSync(join(cache, name, ".."), time, time);
  }
  pruneFolder(cache, 250);
  expect(readdirSync(cache).sort()).toEqual(["building.tmp", "new", "recent"]);
});

test.skipIf(process.platform !== "linux")("only an absolute XDG_CACHE_HOME moves the cache", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const home = folder();
  vi.stubEnv("DTSR_CACHE_DIR", "").stubEnv("HOME", home).stubEnv("XDG_CACHE_HOME", "relative");
  expect(cacheFolder("a")).toBe(`${home}/.cache/dtsr/a`);
  vi.stubEnv("XDG_CACHE_HOME", `${home}/other`);
  expect(cacheFolder("a")).toBe(`${home}/other/dtsr/a`);
});
