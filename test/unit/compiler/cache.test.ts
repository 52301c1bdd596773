import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pruneFolder } from "../../../src/compiler/cache/folder.ts";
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
