import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { pruneFolder } from "../../src/compiler/cache/folder.ts";
import { filesIn, isFilled } from "../support/cache.ts";
import { bothSides } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";

const FINE = { exit: 0, stdout: '"A"\n', stderr: "" };
const ask = (env, flags: string[] = []) => dtsr([...flags, "-e", 'Uppercase<"a">'], { env });

test.each(bothSides)(
  "what is cached for $version is thrown away if one byte changes",
  async ({ directory }) => {
    const env = { DTSR_CACHE_DIR: folder() };
    expect(await ask(env, ["-t", directory])).toEqual(FINE);
    await expect.poll(() => isFilled(env.DTSR_CACHE_DIR), { timeout: 60_000 }).toBe(true);
    expect(await ask(env, ["-t", directory])).toEqual(FINE);

    const [largest] = filesIn(env.DTSR_CACHE_DIR).sort(
      (a, b) => readFileSync(b).length - readFileSync(a).length,
    );
    const damaged = readFileSync(largest);
    damaged[damaged.length >> 1] ^= 1;
    writeFileSync(largest, damaged);
    expect(await ask(env, ["-t", directory])).toEqual(FINE);
    expect(
      filesIn(env.DTSR_CACHE_DIR).some(
        (file) => file === largest && readFileSync(file).equals(damaged),
      ),
    ).toBe(false);
  },
);

test("DTSR_NO_CACHE writes nothing, and a folder that cannot be used does no harm", async () => {
  const cache = folder({ file: "" });
  expect(await ask({ DTSR_CACHE_DIR: cache, DTSR_NO_CACHE: "1" })).toEqual(FINE);
  expect(await ask({ DTSR_CACHE_DIR: `${cache}/file/below` })).toEqual(FINE);
  expect(readdirSync(cache)).toEqual(["file"]);
});

test.skipIf(process.platform === "win32")(
  "a folder that others can write to is not used",
  async () => {
    const cache = folder();
    mkdirSync(`${cache}/snapshots`);
    chmodSync(`${cache}/snapshots`, 0o777);
    expect(await ask({ DTSR_CACHE_DIR: cache })).toEqual(FINE);
    expect(readdirSync(`${cache}/snapshots`)).toEqual([]);
  },
);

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
