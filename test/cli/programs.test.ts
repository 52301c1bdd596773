import { chmodSync, cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { user } from "../resident/support.ts";
import { bothSides, everyCompiler, requireTool, root } from "../support/compilers.ts";
import { bin, dtsr, folder, run, start } from "../support/run.ts";

const program = (result: string, more = "") =>
  `import type { Exit, Read } from "dtsr/program";
export type Main<Args extends string[], Files = {}> = ${result};\n${more}`;

const SHOUT = program(`Args extends [infer Name extends string]
  ? Files extends Record<Name, infer Text extends string>
    ? Exit<{ stdout: Uppercase<Text> }> : Read<[Name]>
  : Exit<{ code: 2; stderr: "usage: shout FILE\\n" }>`);

const ended = (stdout: string, stderr = "", exit = 0) => ({ stdout, stderr, exit });

test.each(everyCompiler)("a program reads, writes and exits, on $version", async (compiler) => {
  const text = '\ufeffa\r\n`${b}` \\ "c" \0 \u2028 😀';
  const cwd = folder({ "shout.d.ts": SHOUT, "a b.txt": text });
  const shout = (...args: string[]) =>
    dtsr(["-t", compiler.directory, "shout.d.ts", ...args], { cwd, stdin: "piped" });
  expect(await shout("a b.txt")).toEqual(ended(text.toUpperCase()));
  expect(await shout("-")).toEqual(ended("PIPED"));
  expect(await shout()).toEqual(ended("", "usage: shout FILE\n", 2));
});

test("a path means what it means to the system", async () => {
  const cwd = folder({ "real/sub/x": "", "real/f": "right", f: "wrong", "real/p.d.ts": SHOUT });
  symlinkSync("real/sub", `${cwd}/link`);
  const shout = (name: string) => dtsr(["link/../p.d.ts", name], { cwd });
  expect(await shout("link/../f")).toEqual(ended("RIGHT"));
  for (const name of ["missing/../f", "f/"])
    expect(await shout(name)).toEqual(ended("", expect.stringContaining("cannot read"), 2));

  const piped = await run("sh", ["-c", '"$0" "$1" real/p.d.ts - < real', process.execPath, bin], {
    cwd,
  });
  expect(piped).toEqual(ended("", expect.stringContaining("cannot read standard input"), 2));
});

describe.each(bothSides)("on $version", ({ directory }) => {
  const result = (type: string, args: string[] = [], more = "") =>
    dtsr(["-t", directory, "p.d.ts", ...args], {
      files: { "p.d.ts": program(type, more), a: "b", b: "text", secret: "hidden" },
    });

  test.each([
    ["Exit", ended("")],
    ['Exit<{ stdout: "a"; stderr: "b"; code: 255 }>', ended("a", "b", 255)],
    ['Exit<Readonly<{ stdout: "a" }> & { code: 3 }>', ended("a", "", 3)],
    ['{ exit: { stdout: "a" } }', ended('{ exit: { stdout: "a"; }; }\n')],
    ["[Exit<{ code: 1 }>]", ended("[Exit<{ code: 1; }>]\n")],
  ])("%s", async (type, expected) => {
    expect(await result(type)).toEqual(expected);
  });

  test.each([
    ["Exit<{ stdout: string }>", "the stdout of Exit must be one string literal"],
    ['Exit<{ stderr: "a" | "b" }>', "the stderr of Exit"],
    ['Exit<{ stdout?: "a" }>', "is optional"],
    ["Exit<{ stdout: never }>", "the stdout of Exit"],
    ['Exit<{ stdout: "\\ud83d" }>', "half of a character"],
    ["Exit<{ code: 256 }>", "the code of Exit"],
    ["Exit<{ code: 1.5 }>", "the code of Exit"],
    ['Exit<{ stdot: "a" }>', "no field stdot"],
    ["Exit<any>", "Exit takes one object"],
    ["Exit<{ code: 1 }> | Exit<{ code: 2 }>", "one Exit or Read"],
    ['Exit<{ stdout: Typo extends 1 ? "a" : "b" }>', "TS2304"],
    ['Exit<{ stdout: [Typo] extends [1] ? "a" : "b" }>', "TS2304"],
    ["Read<[]>", "one or more string literals"],
    ["Read<string[]>", "one or more string literals"],
    ['Read<["secret"]>', '"secret", which is not among its arguments'],
    ['Read<["./a"]>', "not among its arguments"],
    ['Files extends { a: infer Next extends string } ? Read<[Next]> : Read<["a"]>', "not among"],
    ['Read<["a"]>', 'asks again to read "a"'],
  ])("%s is an error", async (type, cause) => {
    expect(await result(type, ["a"])).toEqual(ended("", expect.stringContaining(cause), 1));
  });

  test("a program keeps what it has read, over several rounds", async () => {
    const type = `Files extends { a: infer Next extends string }
      ? Files extends Record<Next, infer Text extends string> ? [Next, Text] : Read<[Next]>
      : Read<["a"]>`;
    expect(await result(type, ["a", "b"])).toEqual(ended('["b", "text"]\n'));
  });

  test("the user's own Exit is an ordinary type", async () => {
    const own = "interface Exit<T> { readonly exit: T }\ntype Main = Exit<{ code: 1 }>";
    const files = { "p.d.ts": `import type { Read } from "dtsr/program";\n${own}` };
    expect(await dtsr(["-t", directory, "p.d.ts"], { files })).toEqual(
      ended("Exit<{ code: 1; }>\n"),
    );
  });

  test("--eval prints an Exit as a type", async () => {
    const args = ["-t", directory, "-e", "Main<[]>", "shout.d.ts"];
    const { stdout, exit } = await dtsr(args, { files: { "shout.d.ts": SHOUT } });
    expect([stdout, exit]).toEqual([expect.stringMatching(/^Exit<\{ code: 2/), 0]);
  });

  test("explain shows the round that has the text", async () => {
    const files = { "shout.d.ts": SHOUT, a: "text" };
    const { stdout, exit } = await dtsr(["explain", "-t", directory, "shout.d.ts", "a"], { files });
    expect([stdout, exit]).toEqual([expect.stringContaining('Text = "text"'), 0]);
  });

  test("--watch follows a file that was read, or was missing", async () => {
    const args = [bin, "-t", directory, "--watch", "shout.d.ts", "a"];
    const { cwd, output } = start(process.execPath, args, { files: { "shout.d.ts": SHOUT } });
    await expect.poll(() => output.stderr, { timeout: 30_000 }).toContain("cannot read a");
    for (const text of ["one", "two"]) {
      writeFileSync(`${cwd}/a`, text);
      await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain(text.toUpperCase());
    }
  });

  test("a resident engine gets each command's own input", async () => {
    const { resident } = user();
    const cwd = folder({ "shout.d.ts": SHOUT });
    for (const stdin of ["one", "two"]) {
      const { stdout } = await resident(["-t", directory, "shout.d.ts", "-"], { cwd, stdin });
      expect(stdout).toBe(stdin.toUpperCase());
    }
  });
});

test.each([
  ["missing", /^shout: cannot read missing: no such file.*\n$/],
  ["folder", /^shout: cannot read folder: .*\n$/],
  ["binary", /^shout: binary is not valid UTF-8\n$/],
  ["", /^shout: cannot read "": .*\n$/],
])("the file %j gets one plain line", async (name, line) => {
  const files = { shout: SHOUT, "folder/a": "", binary: Buffer.from([0xc3, 0x28]) };
  expect(await dtsr(["shout", name], { files })).toEqual(ended("", expect.stringMatching(line), 2));
});

test("standard input is not awaited unless the program asks for it", async () => {
  const { done } = start(process.execPath, [bin, "shout"], { files: { shout: SHOUT } });
  expect((await done).exit).toBe(2);
});

test("--no-project leaves out the config, its globals and the project's compiler", async () => {
  const cwd = folder({
    "tsconfig.json": '{ "compilerOptions": { "strict": false } }',
    "globals.d.ts": "interface Array<T> { own: T }",
    "node_modules/.keep": "",
    p: `#!/usr/bin/env -S ${bin} --no-project
type Main = [null extends string ? 1 : 0, "own" extends keyof [] ? 1 : 0]`,
  });
  symlinkSync(everyCompiler[0].directory, `${cwd}/node_modules/typescript`, "junction");
  chmodSync(`${cwd}/p`, 0o755);
  expect(await dtsr(["p"], { cwd })).toEqual(ended("[1, 1]\n"));
  const { stdout, stderr } = await dtsr(["--no-project", "--verbose", "p"], { cwd });
  expect([stdout, stderr]).toEqual(["[0, 0]\n", expect.stringContaining("TypeScript 6.0")]);
  if (process.platform !== "win32") expect((await run("./p", [], { cwd })).stdout).toBe(stdout);
});

test("the library gives the texts and the code as fields", async () => {
  const { evaluate } = requireTool(root);
  const options = { cwd: folder({ a: "file" }), source: SHOUT, project: false };
  expect(await evaluate({ ...options, args: ["a"] })).toMatchObject({ stdout: "FILE", code: 0 });
  expect(await evaluate({ ...options, args: ["-"], stdin: "x" })).toMatchObject({ stdout: "X" });
  expect(await evaluate(options)).toMatchObject({ stderr: "usage: shout FILE\n", code: 2 });
  await expect(evaluate({ ...options, args: ["-"] })).rejects.toThrow("the option stdin");
  expect(await evaluate({ source: "type Main = 1" })).not.toHaveProperty("code");
});

describe("the commands in examples/", () => {
  const command = (name: string, args: string[], stdin = "") =>
    dtsr(["--no-project", "--unlimited", `${root}/examples/commands/${name}.d.ts`, ...args], {
      stdin,
    });

  test("wc counts as Node does", async () => {
    const piece = fc.constantFrom("a", "é", "😀", "${x}", " ", "\t", "\n", "\r\n");
    const samples = fc.sample(fc.string({ unit: piece, size: "medium" }), {
      seed: 24,
      numRuns: 12,
    });
    const texts = [...samples, "", "a line of words\n".repeat(9000)];
    const names = texts.map((_, at) => `${at}.txt`);
    const cwd = folder(Object.fromEntries(names.map((name, at) => [name, texts[at]])));
    const rows = texts.map((text, at) => {
      const [lines, words] = [/\n/g, /\S+/g].map((pattern) => text.match(pattern)?.length ?? 0);
      return `${lines} ${words} ${cwd}/${names[at]}\n`;
    });
    const paths = names.map((name) => `${cwd}/${name}`);
    expect(await command("wc", paths)).toEqual(ended(rows.join("")));
  });

  test("json-get prints what JSON.stringify does", async () => {
    const list = fc.sample(fc.jsonValue({ maxDepth: 3 }), { seed: 24, numRuns: 30 });
    const { stdout } = await command("json-get", ["list"], JSON.stringify({ list }, null, 2));
    expect(stdout).toBe(`${JSON.stringify(list)}\n`);
  });

  test.each([
    ["11.1.x", '[0,1,2,3,4,5,6,7,8,9,10,[11,{"x":"y"}]]', '"y"\n', 0],
    ["a", '{"a":1,\r\n"a":[2, {}]}', "[2,{}]\n", 0],
    ["a.b", '{"a":{"b":1},"a":{},"a.b":2}', "", 1],
    [".", '{"a":1,}', "", 1],
    [".", "[1] 2", "", 1],
  ])("json-get %s of %j", async (path, text, stdout, exit) => {
    expect(await command("json-get", [path], text)).toMatchObject({ stdout, exit });
  });

  test("their own tests pass, and the programs themselves are no tests", async () => {
    const elsewhere = folder({});
    cpSync(`${root}/examples/commands`, elsewhere, { recursive: true });
    mkdirSync(`${elsewhere}/node_modules`);
    symlinkSync(root, `${elsewhere}/node_modules/dtsr`);
    const { stdout, exit } = await dtsr(["test", elsewhere]);
    expect([stdout, exit]).toEqual([expect.stringMatching(/files: +1 passed.*8 passed/s), 0]);
  });
});

test("dtsr test --unlimited judges what needs it, and what follows", async () => {
  const suite = (assertion: string) => `import { expect } from "dtsr/test";
import type { Count } from "./count.js";\n${assertion}`;
  const cwd = folder({
    "count.ts": `export type Count<N, T extends 0[] = []> =
      T["length"] extends N ? T["length"] : Count<N, [...T, 0]>`,
    "a.tst.ts": suite("expect<Count<1200>>().type.toBe<1200>();"),
    "b.tst.ts": suite("expect<Count<1200>>().type.toBe<1200>();"),
    "c.tst.ts": suite("expect<Count<1300>>().type.toBe<1>();"),
  });
  expect((await dtsr(["test"], { cwd })).stdout).toMatch(/files: +3 failed/);
  const { stdout, exit } = await dtsr(["test", "--unlimited"], { cwd });
  expect([stdout, exit]).toEqual([expect.stringMatching(/1300.*1 failed, 2 passed/s), 1]);
});
