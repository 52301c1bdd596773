import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { everyCompiler, root } from "../support/compilers.ts";
import { dtsr, folder } from "../support/run.ts";

const fixture = (name: string) => readFileSync(join(root, "test/snapshots/fixtures", name), "utf8");
const tsconfig = JSON.stringify({
  compilerOptions: { strict: true, types: [], lib: ["es2015"], target: "es2015" },
});

describe.each(everyCompiler)("on $version", ({ directory }) => {
  test("the marked lines fail, and no others", async () => {
    const source = fixture("verdicts.ts");
    const files = { "a.tst.ts": source, "tsconfig.json": tsconfig };
    const { stdout } = await dtsr(["test", "--reporter", "json", "-t", directory], {
      files,
      env: { CI: "true" },
    });
    const marks = source.split("\n").flatMap((text, index) => {
      const message = /\/\/ FAILS: (.*)/.exec(text)?.[1];
      return message ? [{ line: index + 1, message: expect.stringContaining(message) }] : [];
    });
    expect(JSON.parse(stdout).failures.map(({ line, message }) => ({ line, message }))).toEqual(
      marks,
    );
  });

  test("a cost is the subject's own, wherever it stands and whatever else runs", async () => {
    const cwd = folder({ "a.tst.ts": fixture("costs.ts"), "tsconfig.json": tsconfig });
    expect((await dtsr(["test", "-t", directory], { cwd })).exit).toBe(0);
    const written = readFileSync(join(cwd, "a.tst.ts"), "utf8");
    const costs = (label: string) =>
      [...written.matchAll(new RegExp(`toCost\\((\\d+)\\).* // ${label}$`, "gm"))].map(([, cost]) =>
        Number(cost),
      );
    const [thirty] = costs("thirty");
    expect(thirty).toBeGreaterThan(400);
    expect(costs("thirty")).toEqual(Array(4).fill(thirty));
    expect(costs("about thirty").map((cost) => cost > thirty * 0.9 && cost < thirty * 1.5)).toEqual(
      Array(6).fill(true),
    );
    expect(costs("paid for")).toEqual([0, 0]);

    const exact = {
      "a.tst.ts": written,
      "tsconfig.json": tsconfig,
      "dtsr.config.json": '{ "costThreshold": 0 }',
    };
    const { stdout, exit } = await dtsr(["test", "--only", "second", "-t", directory], {
      files: exact,
    });
    expect({ exit, stdout }).toEqual({ exit: 0, stdout: expect.not.stringContaining("note") });
  });
});
