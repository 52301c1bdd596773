import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bothSides, compilers } from "../support/compilers.ts";
import { dtsr, folder, inTerminal, run } from "../support/run.ts";

const config = (options = {}, rest = {}) =>
  JSON.stringify({
    compilerOptions: { types: [], lib: ["es5"], skipLibCheck: true, ...options },
    ...rest,
  });
const COUNT =
  'type Count<N, A extends 0[] = []> = A["length"] extends N ? N : Count<N, [...A, 0]>;\n';

describe.each(bothSides)("on $version", ({ directory }) => {
  test("stats gives tsc's counts for each project, once, and writes nothing", async () => {
    const cwd = folder({
      "tsconfig.json": JSON.stringify({
        files: [],
        references: [{ path: "a" }, { path: "b/tsconfig.lib.json" }],
      }),
      "a/tsconfig.json": config({ composite: true }),
      "a/a.ts": `${COUNT}export type A = Count<50>;`,
      "b/tsconfig.lib.json": config({ composite: true }),
      "b/b.ts": `${COUNT}export const b: Count<20> = "wrong";`,
    });
    const before = readdirSync(cwd, { recursive: true });
    const { stdout, stderr, exit } = await dtsr(["stats", "--json", "-t", directory, ".", "a"], {
      cwd,
    });
    expect(exit).toBe(0);
    expect(stderr).toMatch(/^b.tsconfig.lib.json has a compile error/);
    expect(readdirSync(cwd, { recursive: true })).toEqual(before);

    const flags = ["-p", "a", "--noEmit", "--extendedDiagnostics", "--composite", "false"];
    const tsc = await run(process.execPath, [join(directory, "bin/tsc"), ...flags], { cwd });
    const instantiations = Number(/Instantiations: +(\d+)/.exec(tsc.stdout)?.[1]);
    const [checkMs, types] = [expect.any(Number), expect.any(Number)];
    expect(JSON.parse(stdout)).toEqual([
      { project: "a", checkMs, instantiations: expect.closeTo(instantiations, -1), types },
      {
        project: join("b", "tsconfig.lib.json"),
        checkMs,
        instantiations: expect.any(Number),
        types,
      },
    ]);
  });

  test("trace finds the slow expression and the slow type, after wide characters", async () => {
    const cwd = folder({
      "tsconfig.json": config(),
      "fast.ts": "export const fast = 1;",
      "slow.ts": [
        `\ufeff// ${"é😀".repeat(40)}`,
        `${COUNT}export type Slow = Count<500>;`,
        "declare function start(): { count<N extends number>(n: N): Count<N> };",
        "export const slow = start().count(800);",
      ].join("\r\n"),
    });
    const { stdout, stderr } = await dtsr(["trace", "-t", directory, "--out", "deep/er"], { cwd });
    expect(stderr).toBe("");
    expect(stdout).toMatch(/hottest files\n.* ms +slow\.ts\n/);
    expect(stdout).toMatch(/hottest expressions\n.* ms +slow\.ts:5:29 +count\(800\)\n/);
    expect(stdout).toMatch(/hottest types\n.* ms +slow\.ts:3:20 +Count<500>\n/);
    expect(readdirSync(join(cwd, "deep/er"))).toEqual(["trace.json"]);
    const events = JSON.parse(readFileSync(join(cwd, "deep/er/trace.json"), "utf8"));
    expect(events).toContainEqual(
      expect.objectContaining({ name: "checkExpression", ph: "X", pid: 1 }),
    );
  });

  test("trace takes a source, with arguments for its Main, and prints JSON", async () => {
    const cwd = folder({
      "tsconfig.json": config({ paths: { "@/*": ["./*"] } }),
      "other.ts": `${COUNT}export type Other = Count<900>;`,
      "slow.ts": [
        `${COUNT}declare function start(): { count<N extends number>(n: N): Count<N> };`,
        "export const slow = () => start().count(600);",
        "export type Main<A> = A extends [`${infer N extends number}`] ? Count<N> : never;",
      ].join("\n"),
    });
    const args = ["trace", "-t", directory, "--json", "@/slow", "700", "--out", "t"];
    const { stdout, stderr } = await dtsr(args, { cwd });
    expect(stderr).toBe("");

    const report = JSON.parse(stdout);
    const milliseconds = expect.any(Number);
    expect(report).toMatchObject({
      files: [{ file: "slow.ts", milliseconds }],
      trace: join("t", "trace.json"),
    });
    expect(report.expressions).toContainEqual({
      ...{ file: "slow.ts", line: 3, column: 35 },
      ...{ text: "count(600)", milliseconds },
    });
    expect(report.types.map(({ text }) => text)).toContain('Main<["700"]>');
    expect(JSON.parse(readFileSync(join(cwd, report.trace), "utf8"))).toContainEqual(
      expect.objectContaining({ name: "checkExpression", ph: "X", pid: 1 }),
    );
  });
});

test("trace takes standard input and an expression", async () => {
  const { stdout } = await dtsr(["trace", "-e", "Count<500>", "-"], { stdin: COUNT, files: {} });
  expect(stdout).toMatch(/^Checking <stdin> on /);
  expect(stdout).toMatch(/hottest types\n.* ms +<eval>:1:1 +Count<500>\n/);
});

const project = { "p/tsconfig.json": config(), "p/a.ts": "export const a = 1;" };

test("stats compares compilers, and carries on after a project that cannot be checked", async () => {
  const files = { ...project, "q/tsconfig.json": config(), "q/q.ts": "const = ;" };
  const spec = `${compilers["5.0"].directory},${compilers["7.1"].directory}`;
  const { stdout, stderr, exit } = await dtsr(["stats", "-t", spec, "q", "p"], { files });
  expect(stdout).toMatch(
    /^project +check time +instantiations +types\nq on 5\.0.*\np on 5\.0.*\np on 7\.1.*\n$/,
  );
  expect(stderr).toMatch(/cannot check q.tsconfig.json\n.*q\.ts\(1,7\)/);
  expect(exit).toBe(1);
});

test.each([
  [["stats", "nowhere"], "cannot find nowhere"],
  [["stats", "empty"], "includes no files"],
  [["stats", "broken"], "Unknown compiler option"],
  [["trace", "p", "--out", "p/a.ts"], "cannot write"],
  [["trace", "nowhere.ts"], "nowhere.ts"],
  [["trace", "p", "argument"], "a project takes no arguments"],
  [["trace", "solution"], "Name one of them: p, q"],
])("%j is wrong usage", async (args, message) => {
  const files = {
    ...project,
    "q/tsconfig.json": config({}, { files: ["../p/a.ts"] }),
    "empty/tsconfig.json": "{}",
    "broken/tsconfig.json": config({ stirct: true }),
    "solution/tsconfig.json": JSON.stringify({
      files: [],
      references: [{ path: "../p" }, { path: "../q" }],
    }),
  };
  expect(await dtsr(args, { files })).toEqual({
    stdout: "",
    stderr: expect.stringContaining(message),
    exit: 2,
  });
});

test.skipIf(process.platform === "win32")("a terminal sees progress", async () => {
  const { text } = await inTerminal(["stats", "p"], { files: project }).done;
  expect(text).toContain("checking p: 0 s");
});
