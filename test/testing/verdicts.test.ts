import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { everyCompiler, root } from "../support/compilers.ts";
import { folder, run } from "../support/run.ts";
import { fixture, marksIn, report } from "./support.ts";

const linesOf = (items: { line: number }[]) =>
  [...new Set(items.map(({ line }) => line))].sort((a, b) => a - b);

describe.each(everyCompiler)("on TypeScript $version", ({ directory }) => {
  describe.each(["verdicts", "tsd"])("%s", (name) => {
    let reported: ReturnType<typeof report> | undefined;

    test.each(marksIn(fixture(name)))(
      "$file fails at its marks, and nowhere else",
      async ({ file, marks }) => {
        reported ??= report(["-t", directory], { cwd: fixture(name) });
        const failures = (await reported).failures.filter((failure) => failure.file === file);
        const unmarked = failures.filter(({ line }) => !linesOf(marks).includes(line));
        expect.soft(unmarked.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
        for (const { line, says } of marks) {
          const messages = failures
            .filter((failure) => failure.line === line)
            .map(({ message }) => message);
          expect.soft(messages, `line ${line}`).toContainEqual(expect.stringContaining(says));
        }
      },
    );
  });
});

test("tsd itself fails the same lines", async () => {
  const tsd = join(root, "test/tools/node_modules/tsd");
  const cwd = folder();
  cpSync(fixture("tsd"), cwd, { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(tsd, join(cwd, "node_modules/tsd"), "junction");
  const { stderr } = await run(process.execPath, [join(tsd, "dist/cli.js")], { cwd });
  const failed = Array.from(stderr.matchAll(/[✖×] +(\d+):/g), (match) => ({
    line: Number(match[1]),
  }));
  expect(linesOf(failed)).toEqual(linesOf(marksIn(fixture("tsd")).flatMap(({ marks }) => marks)));
});
