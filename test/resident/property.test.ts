// The oracle of the resident engine: a plain run, after random changes and earlier questions.
// SEED=2 STEPS=300 makes another and a longer run.
import { posix } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { folder } from "../support/run.ts";
import { apply, FILES, step } from "./sequences.ts";
import { user } from "./support.ts";

const seed = Number(process.env.SEED ?? 22);
const length = Number(process.env.STEPS ?? 30);

/** dtsr goes by a file's stamp only when it is this old. */
const SETTLED_MS = 2100;

const withoutTimes = (text: string) => text.replace(/[\d.]+ m?s\b/g, "(time)");

test.each(bothSides)(
  "on $version, each answer is that of a plain run",
  async ({ directory }) => {
    const steps = fc.array(step, { minLength: length, maxLength: length });
    const property = fc.asyncProperty(steps, async (all) => {
      const { plain, resident } = user();
      const root = folder(FILES);
      apply(root, { link: "a" });
      await setTimeout(SETTLED_MS);

      const exits = new Set();
      for (const [index, { changes, question, folder: from, env }] of all.entries()) {
        for (const change of changes) apply(root, change);
        const words = question.map((word) =>
          word.replace(/^@/, posix.relative(from, "src") || "."),
        );
        const at = ["test", "explain"].includes(words[0]) ? 1 : 0;
        const args = words.toSpliced(at, 0, "-t", directory);
        const options = { cwd: `${root}/${from}`, env };

        const [kept, fresh] = await Promise.all([
          resident(args, options),
          plain(args.toSpliced(at, 0, "--verbose"), options),
        ]);
        expect(kept.engine).toContain(index === 0 ? "just started" : `command ${index + 1})`);
        const [got, wanted] = [kept, fresh].map(({ stdout, stderr, exit }) => ({
          stdout: withoutTimes(stdout),
          stderr: withoutTimes(stderr),
          exit,
        }));
        expect(got, `step ${index}: ${words.join(" ")}`).toEqual(wanted);
        exits.add(fresh.exit);
      }
      expect([...exits]).toEqual(expect.arrayContaining([0, 1]));
    });
    await fc.assert(property, { seed, numRuns: 1, endOnFailure: true });
  },
  120_000 + length * 2000,
);
