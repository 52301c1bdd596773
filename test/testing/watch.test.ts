import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { bin, start } from "../support/run.ts";
import { PASS, suite, tsconfig } from "./support.ts";

test.each(bothSides)(
  "--watch checks what a change affects, on TypeScript $version",
  async ({ directory }) => {
    const { cwd, output } = start(process.execPath, [bin, "test", "--watch", "-t", directory], {
      files: {
        "tsconfig.json": tsconfig(),
        "deep.ts": "export type One = 1;",
        "index.ts": 'export * from "./deep";',
        "a.tst.ts": suite('import type { One } from "./index"; expect<One>().type.toBe<1>();'),
        "lib/index.ts": "export type Two = 2;",
        "b.tst.ts": suite(
          'expect<import("./lib").Two | null>().type.toBe<2 | null>(); expect<1 | null>().type.not.toBe<1>();',
        ),
      },
    });
    async function after(change: () => void, shown: string) {
      Object.assign(output, { stdout: "", stderr: "" });
      change();
      await vi.waitFor(
        () => expect(output.stdout + output.stderr).toMatch(new RegExp(`${shown}\n[^]*watching`)),
        30_000,
      );
    }
    const write = (name: string, text: string) => () => writeFileSync(join(cwd, name), text);

    await after(() => {}, "files: +2 passed");
    await after(write("deep.ts", "export type One = 2;"), "files: +1 failed");
    await after(() => rmSync(join(cwd, "deep.ts")), "files: +1 failed");
    await after(write("deep.ts", "export type One = 1;"), "files: +1 passed");
    await after(write("lib.ts", 'export type Two = "file";'), "files: +1 failed");
    await after(() => rmSync(join(cwd, "lib.ts")), "files: +1 passed");
    await after(write("c.tst.ts", suite(PASS)), "files: +1 passed");
    await after(write("tsconfig.json", "{"), "Correct tsconfig.json.*");
    await after(write("tsconfig.json", tsconfig({ strict: false })), "files: +1 failed, 2 passed");
  },
);
