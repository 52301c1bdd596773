import {
  chmodSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rewrite } from "../../src/testing/host/snapshots/rewrite.ts";
import { fingerprint } from "../../src/testing/model/snapshot.ts";
import { compilers } from "../support/compilers.ts";
import { bin, dtsr, folder, run } from "../support/run.ts";

const HEAD = `import { expect, test } from "dtsr/test";
type Count<N, A extends 0[] = []> = A["length"] extends N ? N : Count<N, [...A, 0]>;
declare function paint(color: "red" | "rose" | "a-b"): void;
`;
const tsconfig = JSON.stringify({ compilerOptions: { strict: true, types: [], lib: ["es5"] } });
const both = ["-t", `${compilers["6.0"].directory},${compilers["7.1"].directory}`];

/** Runs one test file, and gives its text afterwards. */
async function after(body: string, args: string[] = [], env = {}) {
  const cwd = folder({ "a.tst.ts": HEAD + body, "tsconfig.json": tsconfig });
  const result = await dtsr(["test", ...args], { cwd, env });
  return { ...result, body: readFileSync(join(cwd, "a.tst.ts"), "utf8").slice(HEAD.length) };
}

test("a local run fills in what is empty, in the layout of its place", async () => {
  const wide =
    "{ alpha: string; beta: number; gamma: { delta: `${number}px` }; epsilon: 'on'; zeta: boolean }";
  const { body, stdout, exit } = await after(String.raw`
expect<[1]>().type.toPrintAs(/* kept */);
expect<"a\\">().type.toPrintAs();
expect<"it's $&">().type.toPrintAs();
expect([paint("r"), paint("a-"), paint("red")]).type.toComplete();
expect(paint).type.toBeCallableWith("red"), expect<1>().type.toCost();
test("t", () => {
  expect<${wide}>().type.toPrintAs();
});`);
  expect(body).toBe(String.raw`
expect<[1]>().type.toPrintAs(/* kept */"[1]");
expect<"a\\">().type.toPrintAs('"a\\\\"');
expect<"it's $&">().type.toPrintAs(${'`"it\'s $&"`'});
expect([paint("r"), paint("a-"), paint("red")]).type.toComplete({ r: ["red", "rose"], "a-": ["a-b"] });
expect(paint).type.toBeCallableWith("red"), expect<1>().type.toCost(0);
test("t", () => {
  expect<${wide}>().type.toPrintAs(${"`"}
    {
      alpha: string;
      beta: number;
      gamma: { delta: ${"\\`\\${number}px\\`"}; };
      epsilon: "on";
      zeta: boolean;
    }
  ${"`"});
});`);
  expect(stdout).toContain("wrote 6 snapshots in a.tst.ts");
  expect(exit).toBe(0);
});

const outdated = `
expect<1>().type.toPrintAs("2" /* why */);
expect(paint("r")).type.toComplete({ r: [] });
expect<Count<9>>().type.toCost(1);
expect<Count<9>>().type.toCost({ 5: 1, /* six */ 6: 9_999 });`;

test("only --update rewrites what is outdated, and it does so in CI too", async () => {
  const plain = await after(outdated);
  expect(plain).toMatchObject({
    body: outdated,
    exit: 1,
    stdout: expect.stringContaining("Tighten the budget"),
  });
  const { body, exit } = await after(outdated, ["-u"], { CI: "true" });
  expect(body.replace(/\b1\d\d\b/g, "N")).toBe(`
expect<1>().type.toPrintAs("1" /* why */);
expect(paint("r")).type.toComplete({ r: ["red", "rose"] });
expect<Count<9>>().type.toCost(N);
expect<Count<9>>().type.toCost({ 5: 1, /* six */ 6: N });`);
  expect(exit).toBe(0);
});

test("--update leaves alone what is current, not meant to pass, or without meaning", async () => {
  const body = `
expect<1 | 2>().type.toPrintAs(' 2|1 ');
expect<Count<9>>().type.toCost(130);
expect<1>().type.not.toPrintAs("1");
expect.fail<1>().type.toPrintAs("2");
expect.skip<1>().type.toPrintAs();
expect<Typo>().type.toPrintAs();
expect(JSON.parse("")).type.toPrintAs();`;
  expect(await after(body, ["--update"])).toMatchObject({ body, exit: 1 });
});

test("several compilers share a budget, add their own entries, and do not take turns rewriting", async () => {
  const { body, stdout, exit } = await after(
    `
expect<Count<9>>().type.toCost();
expect<Count<9>>().type.toCost({});
expect<Count<9>>().type.toCost({ 5: 1, });
expect<"😀" extends \`\${infer _}\${infer Rest}\` ? (Rest extends "" ? 7 : 6) : 0>().type.toPrintAs("6");`,
    ["-u", ...both],
  );
  expect(body.replace(/\b1\d\d\b/g, "N").match(/\.to.*/g)).toEqual([
    ".toCost(N);",
    ".toCost({ 6: N, 7: N });",
    ".toCost({ 5: 1, 6: N, 7: N, });",
    '.toPrintAs("6");',
  ]);
  expect(stdout.match(/^FAIL.*/gm)).toEqual([`FAIL a.tst.ts on ${compilers["7.1"].version}`]);
  expect(exit).toBe(1);
});

test("every encoding, line end, mode and link is kept, and --fail-fast goes on after a write", async () => {
  const text = (argument: string, end = "\n") =>
    `import { expect } from "dtsr/test";${end}// é${end}expect<"ü">().type.toPrintAs(${argument}); // ß${end}`;
  const legacy = (argument: string) =>
    Buffer.from(text(argument).replace("ü", "\\u00fc"), "latin1");
  const forms = (argument: string) => ({
    "bom.tst.ts": Buffer.from(`\ufeff/* 😀 */${text(argument, "\r\n")}`),
    "le.tst.ts": Buffer.from(`\ufeff/* 😀 */${text(argument)}`, "utf16le"),
    "be.tst.ts": Buffer.from(text(argument, "\r"), "utf16le").swap16(),
    "legacy.tst.ts": legacy(argument.replace("ü", "\\u00FC")),
    "target.txt": Buffer.from(text(argument)),
  });
  const cwd = folder({
    ...forms(""),
    "tsconfig.json": tsconfig,
    "z.tst.ts": `${HEAD}expect<1>().type.toBe<2>();`,
  });
  symlinkSync("target.txt", join(cwd, "link.tst.ts"));
  chmodSync(join(cwd, "bom.tst.ts"), 0o750);
  const [names, { mode }] = [readdirSync(cwd), statSync(join(cwd, "bom.tst.ts"))];
  const { stdout } = await dtsr(["test", "--fail-fast"], { cwd });
  expect(stdout).toContain("1 failed, 5 passed");
  for (const [name, bytes] of Object.entries(forms(`'"ü"'`)))
    expect(readFileSync(join(cwd, name))).toEqual(bytes);
  expect(statSync(join(cwd, "bom.tst.ts")).mode).toBe(mode);
  expect(lstatSync(join(cwd, "link.tst.ts")).isSymbolicLink()).toBe(true);
  expect(readdirSync(cwd)).toEqual(names);
});

test("a file that was edited since it was checked is left alone", () => {
  const file = join(folder(), "a.ts");
  const snapshots = [
    { start: 2, end: 2, basis: fingerprint("f()"), state: "missing", value: "1" } as const,
  ];
  writeFileSync(file, "g()");
  expect(() => rewrite(file, [{ start: 2, end: 2, text: "1" }], snapshots)).toThrow(
    "edited during the run",
  );
  expect(readFileSync(file, "utf8")).toBe("g()");
});

test.skipIf(process.platform === "win32")(
  "a signal ends the run once the write is done",
  async () => {
    const cwd = folder({
      "a.tst.ts": `${HEAD}expect<1>().type.toPrintAs();`,
      "tsconfig.json": tsconfig,
      // The signal comes when the new text is on the disk, but not yet in the file's place.
      "signal.cjs": `const fs = require("node:fs"), rename = fs.renameSync;
      fs.renameSync = (from, to) => {
        if (to.endsWith("a.tst.ts")) process.kill(process.pid, "SIGTERM");
        rename(from, to);
      };`,
    });
    const { exit } = await run(process.execPath, ["-r", "./signal.cjs", bin, "test", "-u"], {
      cwd,
    });
    expect(exit).toBe("SIGTERM");
    expect(readFileSync(join(cwd, "a.tst.ts"), "utf8")).toMatch(/toPrintAs\(.1.\)/);
    expect(readdirSync(cwd)).toHaveLength(3);
  },
);
