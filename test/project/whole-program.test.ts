import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { cacheWithoutIndexes } from "../support/cache.ts";
import { root } from "../support/compilers.ts";
import { config } from "../support/evaluate.ts";
import { dtsr, folder, run } from "../support/run.ts";

const FILES = {
  "tsconfig.json": config({ lib: ["es5"] }),
  "main.ts": "export type Main = Far;",
  "far.ts": 'type Far = "far";',
  "a.tst.ts": 'import { expect } from "dtsr/test"; expect<Far>().type.toBe<"far">();',
};

const hasIndex = (cache: string) =>
  existsSync(`${cache}/projects`) && readdirSync(`${cache}/projects`).length > 0;

test("the commands store an index only where they may use one", async () => {
  const cwd = folder(FILES);
  const env = { DTSR_CACHE_DIR: cacheWithoutIndexes() };
  const library = `require(${JSON.stringify(root)})
    .evaluate({ file: "main.ts", wholeProgram: true }).then(({ text }) => console.log(text))`;
  expect((await run(process.execPath, ["-e", library], { cwd, env })).stdout).toBe('"far"\n');

  for (const [line, expected] of [
    ["--whole-program main.ts", '"far"'],
    ["explain --whole-program main.ts", '"far"'],
    ["repl --whole-program main.ts", '"far"'],
    ["trace --whole-program main.ts", "main.ts"],
    ["stats --whole-program", "instantiations"],
    ["test", "1 passed"],
    ["test --whole-program a.tst.ts", "1 passed"],
  ]) {
    const { stdout, exit } = await dtsr(line.split(" "), { cwd, env, stdin: "Main\n" });
    expect([line, exit, hasIndex(env.DTSR_CACHE_DIR)]).toEqual([line, 0, false]);
    expect(stdout).toContain(expected);
  }

  await dtsr(["test", "a.tst.ts"], { cwd, env });
  expect(hasIndex(env.DTSR_CACHE_DIR)).toBe(true);
});
