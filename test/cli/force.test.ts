import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { bin, dtsr, run } from "../support/run.ts";

const files = {
  "node_modules/lib/index.d.ts": `declare namespace z { interface A { a: 1 } }
    export declare function wrap<T extends z.A | z.Gone>(x: T): { schema: T; spare: z.Gone };`,
  "main.ts": 'import { wrap } from "lib"; export const r = wrap({ b: 1 });',
};

describe.each(bothSides)("on TypeScript $version", ({ directory }) => {
  const ask = (...args) => dtsr(["-t", directory, ...args, "main.ts"], { files });

  test("an error in a package that the answer holds is fatal, but for --force", async () => {
    const refused = await ask("--typeof", "r");
    expect(refused).toMatchObject({ exit: 1, stdout: "" });
    expect(refused.stderr).toContain("--force");

    const forced = await ask("--force", "--typeof", "r");
    expect(forced).toMatchObject({ exit: 0, stdout: "{ schema: { b: number; }; spare: any; }\n" });
    expect(forced.stderr).toMatch(/^warning: the result may be wrong.*index\.d\.ts:2:/);
  });

  test("one that the answer may not depend on is named in a note", async () => {
    const { exit, stdout, stderr } = await ask("--typeof", "r.schema");
    expect({ exit, stdout }).toEqual({ exit: 0, stdout: "{ b: number; }\n" });
    expect(stderr).toMatch(/^note: .*index\.d\.ts:2:\d+: .*'Gone'/);
  });
});

test("a copy that was never built says so", async () => {
  const unbuilt = { "bin/dtsr.js": readFileSync(bin) };
  const result = await run(process.execPath, ["bin/dtsr.js", "--version"], { files: unbuilt });

  expect(result.exit).toBe(2);
  expect(result.stderr).toMatch(/^error: dtsr is not built\n/);
});
