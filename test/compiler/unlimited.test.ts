import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { compilers, root } from "../support/compilers.ts";
import { dtsr, folder, inTerminal } from "../support/run.ts";

const files = {
  "main.ts": `
type Ten<S extends string> = \`\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\`;
type Long = Ten<Ten<Ten<"xx">>>;
type Eat<S, End = "eaten"> = S extends \`x\${infer R}\` ? Eat<R, End> : End;
type Nest<S> = S extends \`x\${infer R}\` ? [Nest<R>][0] : "nested";
type Forever<T> = T extends 0 ? Forever<T> : never;
type Sink<T> = T extends 0 ? 1 : [...Sink<[T]>, 1];
type Swell<T extends 0[]> = T extends 1 ? 1 : Swell<[...T, ...T]>;

// The compiler tries the call of First before it knows T, and that trial never ends.
type First<T> = T extends [infer H, ...infer R] ? (R extends string[] ? H : never) : never;
type Show<T> = T extends [infer A, infer B] ? First<[A, Show<B>]>
  : T extends { a: infer X } ? \`(\${Show<X>})\` : "end";

// This trial does end, and only beyond the limits.
type Tag<T> = Eat<Long, [T]>;`,
};

const unlimited = (query: string, flags: string[] = [], env = {}) =>
  dtsr(["--unlimited", ...flags, "-e", query, "main.ts"], { files, env });

// The test of the docs runs it with the flag.
test("the example for it fails without it", async () => {
  const args = ["examples/Collatz.d.ts", "9780657630"];
  expect(await dtsr(args, { cwd: root })).toMatchObject({ exit: 1, stdout: "" });
});

test("the REPL runs what needs more limits lifted, and then what needs fewer", async () => {
  const lines = {
    "Nest<Long>": '"nested"',
    "Tag<1>": "[1]",
    '[Show<["a", 1]>, Eat<Long>]': '["a", "eaten"]',
    'Show<["a", 1]>': '"a"',
  };
  const stdin = Object.keys(lines).join("\n");
  const args = ["repl", "--unlimited", "--timeout", "60", "main.ts"];
  expect(await dtsr(args, { files, stdin })).toEqual({
    exit: 0,
    stdout: `${Object.values(lines).join("\n")}\n`,
    stderr: "",
  });
});

test("explain shows a step whose result is beyond the limits", async () => {
  const flags = ["--unlimited", "--json", "--max-steps", "3", "-e", "[Tag<1>, 2]"];
  const { stdout } = await dtsr(["explain", ...flags, "main.ts"], { files });
  expect(JSON.parse(stdout)).toMatchObject({
    result: "[[1], 2]",
    steps: [{ call: "Tag<1>", result: "[1]" }],
  });
});

test("the library takes it, on the oldest compiler too", async () => {
  const { evaluate } = createRequire(import.meta.url)(root);
  const { directory: typescript } = compilers["5.0"];
  const options = { source: files["main.ts"], expression: "Eat<Long>", cwd: folder(), typescript };
  expect(await evaluate({ ...options, unlimited: true })).toMatchObject({ text: '"eaten"' });
});

const SMALL_HEAP = { NODE_OPTIONS: "--max-old-space-size=150", DTSR_NO_CACHE: "1" };

test.each([
  ["a typo beside an endless loop", "Forever<0> extends Typo ? 1 : 2", {}, "name 'Typo'"],
  ["a full stack", "Sink<1>", {}, "ran out of stack"],
  ["a full heap", "Swell<[0]>", SMALL_HEAP, "ran out of memory"],
])("%s is a plain error", async (_, query, env, message) => {
  expect(await unlimited(query, [], env)).toMatchObject({
    exit: 1,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^error: .*${message}`)),
  });
});

test.skipIf(process.platform === "win32")(
  "an endless program shows progress on a terminal, and clears it when it times out",
  async () => {
    const args = ["--unlimited", "--timeout", "3", "-e", "Forever<0>", "main.ts"];
    const { exit, text } = await inTerminal(args, { files }).done;
    expect(exit).toBe(1);
    expect(text).toContain("\rRunning for 2 s");
    expect(text).toContain("\r\x1b[Kerror: timed out after 3 s");
  },
);
