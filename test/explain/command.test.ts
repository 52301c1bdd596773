import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { COUNT, SLOW } from "../support/evaluate.ts";
import { dtsr } from "../support/run.ts";

const SOURCE = `${COUNT}type Nest<T> = T extends 0 ? [] : [1, ...Nest<[T]>];\n`;
const files = { "a.ts": SOURCE + SLOW };

describe.each(bothSides)("dtsr explain on TypeScript $version", ({ directory }) => {
  const explain = (...args: string[]) =>
    dtsr(["explain", "-t", directory, ...args, "a.ts"], { files });

  test("--json gives the tree", async () => {
    const step = (done: string, check: string, branch: string, steps: unknown[]) => ({
      call: `Count<1, ${done}>`,
      location: "a.ts:1",
      conditions: [{ check, extends: "1", branch, bindings: {} }],
      result: "1",
      steps,
    });
    const { stdout } = await explain("--json", "-e", "Count<1>");
    expect(JSON.parse(stdout)).toEqual(step("[]", "0", "false", [step("[0]", "1", "true", [])]));
  });

  test.each([
    [["-e", "Count<-1>"], "Count<-1, [0, 0]>", /TS2589/],
    [["-e", "Nest<1>"], "Nest<[[1]]>", /TS2589/],
    [["--timeout", "4", "--max-steps", "2", "-e", "Slow"], "Search<[]>", /timed out/],
  ])("%j shows its first steps, and then the limit", async (args, step, cause) => {
    const result = await explain(...args);
    expect(result).toEqual({
      exit: 1,
      stdout: expect.stringContaining(step),
      stderr: expect.stringMatching(cause),
    });
  });

  test("an unknown name is an error, and no tree", async () => {
    expect(
      await dtsr(["explain", "-t", directory, "-e", "Nest<0> | Typo", "a.ts"], {
        files: { "a.ts": SOURCE },
      }),
    ).toEqual({
      exit: 1,
      stdout: "",
      stderr: expect.stringContaining("TS2304"),
    });
  });
});

describe("the flags of dtsr explain", () => {
  const explain = (...args: string[]) => dtsr(["explain", ...args, "a.ts"], { files });

  test("--full prints every step of a loop that the default view folds", async () => {
    const { stdout } = await explain("--full", "-e", "Count<350>");
    expect(stdout.match(/Count<350/g)).toHaveLength(351);
    expect(stdout).not.toContain("…");
  });

  test("--only with --json gives a list", async () => {
    const { stdout } = await explain("--only", "Count", "--json", "-e", "Count<1>");
    expect(JSON.parse(stdout).map(({ call }) => call)).toEqual(["Count<1, []>", "Count<1, [0]>"]);
  });

  test.each([
    [["--only", "Cuont", "-e", "Count<1>"], "It can call Count."],
    [["--why", "--only", "Count", "-e", "1"], "cannot be used with"],
    [["--html", "b.ts", "-e", "1"], "would overwrite b.ts"],
    [["--html", "missing/a.html", "-e", "1"], "cannot write missing/a.html"],
  ])("%j is refused", async (args, cause) => {
    const stderr = expect.stringContaining(cause);
    expect(await explain(...args)).toEqual({ exit: 2, stdout: "", stderr });
  });
});
