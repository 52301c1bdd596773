import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { SLOW } from "../support/evaluate.ts";
import { dtsr, folder, inTerminal } from "../support/run.ts";

describe.each(bothSides)("the REPL on TypeScript $version", ({ directory }) => {
  async function pipe(lines: string[], files = {}, args: string[] = []) {
    const { exit, stdout, stderr } = await dtsr(["repl", "-t", directory, ...args], {
      files,
      stdin: lines.join("\n"),
    });
    expect(exit).toBe(0);
    return { printed: stdout.trimEnd().split("\n"), codes: stderr.match(/TS\d+/g) ?? [], stderr };
  }

  test("keeps declarations, and a redefinition replaces the old one, also the file's", async () => {
    const files = {
      "main.ts": "type A = 1; type Both = [A, B]",
      "q.ts": "export type Q = 'q'; export type R = 'r'",
    };
    const lines = [
      ...["type B = 2", "Both", "type A = 3", "Both;"],
      ...["interface I { a: 1 }", "interface I { b: 2 }", "keyof I"],
      ...['import type { Q, R } from "./q"', "type Q = 4", "[Q, R]"],
      ...["const a = 1, b = 2", "const b = 5", "type b = 6", "[typeof a, typeof b, b]"],
    ];
    expect(await pipe(lines, files, ["main.ts"])).toMatchObject({
      printed: ["[1, 2]", "[3, 2]", '"b"', '[4, "r"]', "[1, 5, 6]"],
      stderr: "",
    });
  });

  test("takes a value as it is, and a name as a type where it can be one", async () => {
    const lines = [
      ...["const a = [1]", "type a = 2", "a", "a.length", "[1, 2]", "[1, 2].map(", "String)"],
      ...["Math.PI", "Intl.Collator", "1 < 2", "async () => 1", ".expand a.at(0)!", "a.at('')"],
    ];
    expect(await pipe(lines)).toMatchObject({
      printed: [
        ...["2", "number", "[1, 2]", "string[]"],
        ...[
          "number",
          expect.stringMatching(/Collator$/),
          "boolean",
          "() => Promise<number>",
          "number",
        ],
      ],
      codes: ["TS2345"],
    });
  });

  test("reports a declaration that does not compile, and replaces nothing with one", async () => {
    const lines = [
      ...['const n: number = ""', "n", "const a = 1", "const a: 2 = 3", "a"],
      ...["const b = [1].concat('')", "b", "type F<T> = T['length']", "F<[0]>"],
    ];
    expect(await pipe(lines)).toMatchObject({
      printed: ["number", "1", "1"],
      codes: ["TS2322", "TS2322", "TS2769", "TS2769", "TS2536"],
    });
  });

  test("takes input over several lines", async () => {
    const lines = [
      "type F<T> =",
      "  T extends 1",
      "    ? `a",
      "b`",
      "    : 0",
      "F<",
      "",
      "1>",
      "type U =",
      '  | "a"',
      '  | "b"',
      "U",
    ];
    expect((await pipe(lines)).printed).toEqual(['"a\\nb"', '"a" | "b"']);
  });

  test("loses nothing to an error", async () => {
    const mistakes = [
      "Nope",
      "type A = Typo",
      "type A = [...A]",
      "type A = ]",
      'import { A } from "./none"',
      "type A =",
    ];
    const { printed, codes } = await pipe([
      "type A = [1]",
      ...mistakes,
      "type B = 2",
      ".nope",
      "[...A, B]",
      "[1,",
    ]);
    expect(printed).toEqual(["[1, 2]"]);
    expect(new Set(codes)).toEqual(new Set(["TS2304", "TS2456", "TS1110", "TS2307"]));
  });

  test("loses nothing to an evaluation that had to be ended", async () => {
    const { printed, stderr } = await pipe(["type A = 1", "Slow", "A"], { "slow.ts": SLOW }, [
      "--timeout",
      "4",
      "slow.ts",
    ]);
    expect([printed, stderr]).toEqual([["1"], expect.stringContaining("timed out")]);
  });

  test("has commands", async () => {
    const files = {
      "lib/a.ts": 'import type { B } from "./b"; export type A<T> = [T, B]',
      "lib/b.ts": "export interface B { b: 1 }",
    };
    const { printed } = await pipe(
      [".load lib/a.ts", ".expand A<0>", ".explain A<0>", ".help", ".exit", "2"],
      files,
    );
    expect(printed.slice(0, 3)).toEqual([
      "[0, { b: 1; }]",
      expect.stringMatching(/^A<0> {2}lib.a.ts:1$/),
      "= [0, B]",
    ]);
    expect(printed.join()).toContain(".load <file>");
    expect(printed).not.toContain("2");
  });

  test.skipIf(process.platform === "win32")(
    "completes, remembers and can be interrupted in a terminal",
    async () => {
      const cwd = folder({ "slow.ts": `${SLOW} namespace Space { export type Member = "found" }` });
      const env = { DTSR_HISTORY: `${cwd}/history` };
      const terminal = inTerminal(["repl", "-t", directory, "slow.ts"], { cwd, env });
      async function type(keys: string, until: string) {
        terminal.screen.text = "";
        terminal.type(keys);
        await expect.poll(() => terminal.screen.text, { timeout: 30_000 }).toContain(until);
      }
      await type("", "> ");
      await type("Space.M", "Space.M");
      await type("\t", "ember");
      await type("\r", '"found"');
      await type("Slow\r", "Slow");
      await type("\x03", "Interrupted.");
      await type("\x1b[A\x1b[A\r", '"found"');
      terminal.type("\x04");
      expect((await terminal.done).exit).toBe(0);
      expect(readFileSync(env.DTSR_HISTORY, "utf8")).toBe("Space.Member\nSlow\nSpace.Member\n");
    },
  );
});
