import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { bin, dtsr, run } from "../support/run.ts";

const files = {
  "node_modules/lib/index.d.ts": `declare namespace z { interface A { a: 1 } }
    export declare function wrap<T extends z.A | z.Gone>(x: T): { schema: T };`,
  "package.ts":
    'import { wrap } from "lib"; export type Main = keyof typeof r; const r = wrap({ a: 1 });',
  "hidden.ts": `declare function id<T extends string>(x: T): [T];
    // @ts-expect-error
    const r = id(1);
    export type Main = typeof r;`,
};

describe.each(bothSides)("on TypeScript $version", ({ directory }) => {
  test.each([
    ["package.ts", "skipLibCheck hides", '"schema"\n', "index.d.ts:2:"],
    ["hidden.ts", "@ts-expect-error hides", "[string]\n", "hidden.ts:3:"],
  ])(
    "an error that tsc does not show is fatal, but for --force: %s",
    async (file, why, answer, place) => {
      const refused = await dtsr(["-t", directory, file], { files });
      expect(refused).toMatchObject({ exit: 1, stdout: "" });
      expect(refused.stderr).toContain(why);
      expect(refused.stderr).toContain("--force");

      const forced = await dtsr(["-t", directory, "--force", file], { files });
      expect(forced).toMatchObject({ exit: 0, stdout: answer });
      expect(forced.stderr).toMatch(/^warning: the result may be wrong/);
      expect(forced.stderr).toContain(place);
    },
  );
});

test("a copy that was never built says so", async () => {
  const unbuilt = { "bin/dtsr.js": readFileSync(bin) };
  const result = await run(process.execPath, ["bin/dtsr.js", "--version"], { files: unbuilt });

  expect(result.exit).toBe(2);
  expect(result.stderr).toMatch(/^error: dtsr is not built\n/);
});
