import {
  chmodSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { expect, test } from "vitest";
import { filesIn, isFilled } from "../support/cache.ts";
import { bothSides, root } from "../support/compilers.ts";
import { dtsr, folder, run } from "../support/run.ts";

const FINE = { exit: 0, stdout: '"A"\n', stderr: "" };
const ask = (env, flags: string[] = []) => dtsr([...flags, "-e", 'Uppercase<"a">'], { env });

test.each(bothSides)(
  "what is cached for $version is thrown away if one byte changes",
  async ({ directory }) => {
    const env = { DTSR_CACHE_DIR: folder() };
    expect(await ask(env, ["-t", directory])).toEqual(FINE);
    await expect.poll(() => isFilled(env.DTSR_CACHE_DIR), { timeout: 60_000 }).toBe(true);
    expect(await ask(env, ["-t", directory])).toEqual(FINE);

    // It is kept after that run, and after one that is ended while its engine starts.
    await ask(env, ["--timeout", "0.001", "-t", directory]);
    expect(isFilled(env.DTSR_CACHE_DIR)).toBe(true);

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

test("a snapshot does not run the code of an earlier build of dtsr", async () => {
  const copy = folder();
  for (const name of ["bin", "dist"])
    cpSync(`${root}/${name}`, `${copy}/${name}`, { recursive: true });
  symlinkSync(`${root}/node_modules`, `${copy}/node_modules`, "junction");
  const env = { DTSR_CACHE_DIR: folder() };
  const askCopy = () => run(process.execPath, [`${copy}/bin/dtsr.js`, "-e", "1"], { env });
  expect((await askCopy()).stdout).toBe("1\n");
  await expect.poll(() => isFilled(env.DTSR_CACHE_DIR), { timeout: 60_000 }).toBe(true);

  writeFileSync(`${copy}/dist/evaluate.job.js`, 'throw new Error("the new build");');
  expect((await askCopy()).stderr).toContain("the new build");
});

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
