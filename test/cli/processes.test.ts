import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { SLOW } from "../support/evaluate.ts";
import { processes } from "../support/processes.ts";
import { bin, dtsr, start } from "../support/run.ts";

const files = { "slow.ts": SLOW };
const env = { DTSR_NO_CACHE: "1" };

const below = (pid: number, all = processes()) =>
  all.filter(({ parent }) => parent === pid).flatMap((each) => [each, ...below(each.pid, all)]);

describe.skipIf(process.platform === "win32").each(bothSides)(
  "on TypeScript $version",
  ({ directory, version }) => {
    const args = ["-t", directory, "-e", "Slow", "slow.ts"];
    const isCompiler = ({ command }) =>
      (version.startsWith("7") ? /tsc --api/ : /engine\.js/).test(command);

    async function busy() {
      const running = start(process.execPath, [bin, "--verbose", ...args], { files, env });
      await expect.poll(() => running.output.stderr, { timeout: 60_000 }).toContain("config:");
      return { ...running, family: below(running.child.pid) };
    }

    test.each(["SIGINT", "SIGKILL"] as const)(
      "%s ends an evaluation and leaves no process",
      async (signal) => {
        const { child, done, family } = await busy();
        expect(family.some(isCompiler)).toBe(true);
        child.kill(signal);
        expect(await done).toMatchObject({ exit: signal, stdout: "" });
        const left = () => processes().filter(({ pid }) => family.some((each) => each.pid === pid));
        await expect.poll(left, { timeout: 10_000 }).toEqual([]);
      },
    );

    test("says so if the compiler dies", async () => {
      const { done, family } = await busy();
      process.kill(family.find(isCompiler).pid, "SIGKILL");
      expect(await done).toMatchObject({
        exit: 1,
        stdout: "",
        stderr: expect.stringContaining(`TypeScript ${version} died`),
      });
    });

    test("--timeout ends a runaway", async () => {
      const result = await dtsr(["--timeout", "0.5", ...args], { files });
      expect(result).toMatchObject({
        exit: 1,
        stdout: "",
        stderr: expect.stringContaining("timed out after 0.5 s"),
      });
    });
  },
);
