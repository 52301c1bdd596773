import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { compilers } from "../support/compilers.ts";
import { bin, dtsr, folder, start } from "../support/run.ts";
import { PASS, report, suite, tsconfig } from "./support.ts";

const classic = [compilers["5.0"], compilers["5.9"], compilers["6.0"]];
const KIND = `export type Kind<T> =
  T extends string ? "text"
  : T extends number ? "number"
  : "other";
`;
const uses = (body: string) => suite(`import type * as lib from "./lib";\n${body}`);
const TEXT = 'expect<lib.Kind<"a">>().type.toBe<"text">();';
const NUMBER = 'expect<lib.Kind<1>>().type.toBe<"number">();';

/** For each conditional type, `T` and `F` where that branch is covered, and `-` where it is not. */
function marksIn(cwd: string) {
  const counts = readFileSync(`${cwd}/coverage/lcov.info`, "utf8").matchAll(
    /BRDA:\d+,\d+,(\d),(\d+)/g,
  );
  const marks = Array.from(counts, ([, side, count]) => (count === "0" ? "-" : "TF"[side]));
  return marks.join("").replace(/(..)(?=.)/g, "$1 ");
}

/** What it shows, the library after `Kind`, the test, and the marks. */
const CASES = [
  ["a declaration covers nothing", 'export type Ready = Kind<"a">;', PASS, "-- --"],
  [
    "until a test uses it",
    "export type Ready = Kind<1>;",
    'expect<lib.Ready>().type.toBe<"number">();',
    "-F T-",
  ],
  [
    "any takes both branches",
    "",
    'expect<lib.Kind<any>>().type.toBe<"text" | "number" | "other">();',
    "TF TF",
  ],
  [
    "a test of equality compares its branches",
    `export type Equal<X, Y> = (<A>() => A extends X ? 1 : 0) extends <A>() => (A extends Y ? 1 : 0)
      ? true : false;
    export type Unused<X> = (<A>() => A extends X ? 1 : 0) extends () => 1 ? true : false;`,
    "expect<lib.Equal<1, 1>>().type.toBe<true>();",
    "-- -- T- TF TF -- --",
  ],
  ["never takes none", "", "expect<lib.Kind<never>>().type.toBe<never>();", "-- --"],
  [
    "a constraint covers nothing",
    "export type Loud<S extends string> = S;",
    `type Wrap<T extends string> = lib.Loud<lib.Kind<T>>;\n${PASS}`,
    "-- --",
  ],
  [
    "but does not hide what it has cached",
    "export type Loud<S extends string> = S;",
    'type Wrap<T extends string> = lib.Loud<lib.Kind<T>>;\nexpect<lib.Kind<string>>().type.toBe<"text">();',
    "T- --",
  ],
  [
    "a skipped test covers nothing",
    "",
    `test.skip("a", () => { ${NUMBER} });\n${NUMBER.replace("expect", "expect.skip")}\n${TEXT}`,
    "T- --",
  ],
  [
    "nor does it hide a member that it has read",
    "export interface Box<T> { kind: Kind<T> }",
    `expect.skip<lib.Box<1>["kind"]>().type.toBe<1>();\nexpect<lib.Box<1>>().type.toBe<{ kind: "number" }>();`,
    "-F T-",
  ],
  [
    "a branch that is decided for every argument counts",
    "export type Always<T> = T[] extends unknown[] ? 1 : 0;",
    "expect<lib.Always<1>>().type.toBe<1>();",
    "-- -- T-",
  ],
];

test.each(
  classic.flatMap((compiler) =>
    CASES.map((each) => [compiler.version, ...each, compiler.directory]),
  ),
)("on %s, %s", async (_version, _name, library, body, marks, directory) => {
  const cwd = folder({
    "tsconfig.json": tsconfig(),
    "lib.d.ts": KIND + library,
    "a.tst.ts": uses(body),
  });
  const { failures } = await report(["--coverage", "-t", directory], { cwd });
  expect([failures, marksIn(cwd)]).toEqual([[], marks]);
});

test("it prints a table, writes lcov and a page, and holds the threshold", async () => {
  const cwd = folder({
    "tsconfig.json": tsconfig(),
    "dtsr.config.json": '{ "coverageThreshold": 50 }',
    "lib.ts": KIND,
    "unused.js": '/** @template T @typedef {T extends "<b>" ? 1 : 0} Unused */\nexport {};',
    "lib.test.ts": "export type InTest<T> = T extends 1 ? 1 : 0;",
    "a.tst.ts": uses(`type Own<T> = T extends 1 ? 1 : 0;\n${TEXT}`),
  });
  const below = await dtsr(["test", "--coverage"], { cwd });
  expect(below.exit).toBe(1);
  expect(below.stdout.split("\n").slice(0, 5)).toEqual([
    "file       branches  covered  missed on lines",
    "lib.ts          1/4      25%  3-4",
    "unused.js       0/2       0%  1",
    "all files       1/6      16%",
    "FAIL the coverage is below the threshold of 50%",
  ]);
  const { stdout: xml } = await dtsr(["test", "--coverage", "--reporter", "junit"], { cwd });
  expect(xml).toMatch(/<failure.*below the threshold/);
  const page = readFileSync(`${cwd}/coverage/lcov-report/unused.js.html`, "utf8");
  expect(page).toContain("&lt;b&gt;");

  writeFileSync(`${cwd}/b.tst.ts`, uses(NUMBER));
  expect(await report(["--coverage"], { cwd })).toMatchObject({
    exit: 0,
    coverage: { branches: 6, covered: 3 },
  });
});

test("shards are merged, and the threshold waits for all of them", async () => {
  const cwd = folder({
    "dtsr.config.json": '{ "coverageThreshold": 75 }',
    "lib.ts": KIND,
    "a.tst.ts": uses(TEXT),
    "b.tst.ts": uses(NUMBER),
  });
  const merge = () => dtsr(["test", "--merge-coverage"], { cwd });
  const first = await dtsr(["test", "--coverage", "--shard", "1/2"], { cwd });
  expect(first).toMatchObject({ exit: 0, stdout: expect.stringContaining("counts of shard 2") });
  expect(await merge()).toMatchObject({ exit: 2, stderr: expect.stringContaining("of shard 2") });

  expect((await dtsr(["test", "--coverage", "--shard", "2/2"], { cwd })).exit).toBe(0);
  rmSync(`${cwd}/coverage/lcov.info`);
  expect([(await merge()).exit, marksIn(cwd)]).toEqual([0, "TF T-"]);

  writeFileSync(`${cwd}/a.tst.ts`, uses(PASS));
  expect(await merge()).toMatchObject({ exit: 2, stderr: expect.stringContaining("of any shard") });
});

test("examples cover branches too", async () => {
  const example = '/** @example type A = Kind<1>; //=> "number" */\n';
  const cwd = folder({ "lib.ts": example + KIND });
  expect([(await report(["--docs", "--coverage"], { cwd })).exit, marksIn(cwd)]).toEqual([
    0,
    "-F T-",
  ]);
});

test("under --watch each change counts all files anew", async () => {
  const { cwd, output } = start(process.execPath, [bin, "test", "--coverage", "--watch"], {
    files: { "lib.ts": KIND, "a.tst.ts": uses(TEXT), "b.tst.ts": uses(NUMBER) },
  });
  const shows = (total: string) =>
    vi.waitFor(
      () => expect(output.stdout).toMatch(new RegExp(`all files +${total}[^]*TypeScript`)),
      30_000,
    );
  await shows("3/4");
  writeFileSync(`${cwd}/a.tst.ts`, uses(PASS));
  await shows("2/4");
  expect(output.stdout.match(/all files/g)).toHaveLength(2);
});

test("TypeScript 7 is refused, with a way out", async () => {
  const args = ["test", "--coverage", "-t", compilers["7.1"].directory];
  expect(await dtsr(args, { files: { "a.tst.ts": suite(PASS) } })).toEqual({
    exit: 2,
    stdout: "",
    stderr: expect.stringContaining("-t 6"),
  });
});
