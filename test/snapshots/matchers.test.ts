import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { compilers, everyCompiler, root } from "../support/compilers.ts";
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

describe("snapshots that dtsr 0.1.0 wrote", () => {
  const files = { "a.tst.ts": fixture("written-by-0.1.ts"), "tsconfig.json": tsconfig };
  const both = ["-t", `${compilers["6.0"].directory},${compilers["7.1"].directory}`];

  test("still pass, and --update opens their roots", async () => {
    const cwd = folder(files);
    const before = await dtsr(["test", ...both], { cwd, env: { CI: "true" } });
    expect(before).toMatchObject({ exit: 0, stdout: expect.stringContaining("an older form") });

    const updated = await dtsr(["test", "--update", ...both], { cwd });
    expect(updated).toMatchObject({ exit: 0, stdout: expect.not.stringContaining("older form") });

    const written = readFileSync(join(cwd, "a.tst.ts"), "utf8");
    for (const line of [
      'expect<User>().type.toPrintAs("{ id: string; team: Team; boss?: User | undefined; }");',
      `expect<Role | null>().type.toPrintAs('"admin" | "guest" | null');`,
      'expect<Level>().type.toPrintAs("Level.low | Level.high");',
      'expect<Promise<User[]>>().type.toPrintAs("Promise<User[]>");',
    ]) {
      expect(written).toContain(line);
    }
    expect(written).toMatch(/<keyof User>.*'("(id|team|boss)"( \| )?){3}'/);
    expect(written).not.toMatch(/\bany\b|__0/);

    const changed = { ...files, "a.tst.ts": written.replace("{ size: number }", "{ size: 1 }") };
    const after = await dtsr(["test"], { files: changed, env: { CI: "true" } });
    expect(after).toMatchObject({ exit: 1, stdout: expect.stringContaining("{ size: 1; }") });
  });
});

describe.each([
  ["written-by-0.2.ts", compilers["6.0"]],
  ["written-by-0.2-on-7.ts", compilers["7.1"]],
])("snapshots that dtsr 0.2.0 wrote, in %s", (name, { directory }) => {
  const source = fixture(name);
  const files = {
    "a.tst.ts": source,
    "untyped.js": fixture("untyped.js"),
    "node_modules/kit/index.d.ts": "export const a: 1;",
    "changed.tst.ts": `import { expect } from "dtsr/test";
      expect<Record<200, 1>>().type.toPrintAs('{ "200": 1; }');
      expect<{ (): 1; (): 2 }>().type.toPrintAs("{ (): 2; (): 1; }");
      expect<"\\uD83D">().type.toPrintAs('"\\\\uD83E"');
      expect<{ a: 1 }>().type.toPrintAs("{ a_1: 1; }");`,
    "tsconfig.json": tsconfig.replace('"strict"', '"allowJs":true,"strict"'),
  };

  test("still pass, and --update corrects each", async () => {
    const cwd = folder(files);
    const args = ["test", "-t", directory, "--reporter", "json"];
    const { failures } = JSON.parse((await dtsr(args, { cwd, env: { CI: "true" } })).stdout);
    expect(failures.map(({ file, line }) => `${basename(file)}:${line}`)).toEqual(
      [2, 3, 4, 5].map((line) => `changed.tst.ts:${line}`),
    );

    // A run of one file loads by the index.
    expect((await dtsr([...args, "a.tst.ts"], { cwd, env: { CI: "true" } })).exit).toBe(0);

    expect((await dtsr([...args, "--update"], { cwd })).exit).toBe(0);
    const written = readFileSync(join(cwd, "a.tst.ts"), "utf8");
    expect(written).toContain(`toPrintAs('{ "200": User; "404": User; }')`);

    const assertions = source.split(/^(?=expect)/m).slice(1);
    expect(assertions.filter((each) => written.includes(each))).toEqual([]);
  });
});
