import { describe, expect, test } from "vitest";
import { everyCompiler, root } from "./support/compilers.ts";
import { using } from "./support/evaluate.ts";

describe.each(everyCompiler)("the examples on TypeScript $version", (compiler) => {
  const { print } = using(compiler);
  const checked = new Set<string>();

  /** The first plain run of each example also checks its file for errors. */
  function example(name: string, args: string[], json = false) {
    const check = !json && !checked.has(name);
    checked.add(name);
    return print({ cwd: `${root}/examples`, file: name, args, format: { json }, check });
  }

  test.each([
    ["Hello.d.ts", ["world"], '"Hello world!"'],
    ["Fibonacci.d.ts", ["10"], "55"],
    ["shout", ["types", "run"], '"TYPES RUN!"'],
    ["Calculator.d.ts", ["2 * (3 + 4) - 5"], "9"],
    [
      "Calculator.d.ts",
      ["123456789123456789 * -987654321"],
      `${123456789123456789n * -987654321n}n`,
    ],
    ["Calculator.d.ts", ["1 / 0"], '{ error: "division by zero"; }'],
  ])("%s %j gives %s", (name, args, printed) => {
    expect(example(name, args)).toBe(printed);
  });

  test("FizzBuzz", () => {
    const say = (n: number) => (n % 3 ? "" : "Fizz") + (n % 5 ? "" : "Buzz") || String(n);
    expect(JSON.parse(example("FizzBuzz.d.ts", ["15"]))).toEqual(
      Array.from({ length: 15 }, (_, at) => say(at + 1)),
    );
  });

  test("ParseQueryString", () => {
    const parsed = JSON.parse(example("ParseQueryString.d.ts", ["xs=1&xs=2&y=3&flag"], true));
    expect(parsed).toEqual({ xs: ["1", "2"], y: ["3"], flag: [""] });
  });

  test("JsonParser", () => {
    const text = '{"name": "Rex\\n", "tricks": ["sit", -2.5, true, null, {}]}';
    expect(JSON.parse(example("JsonParser.d.ts", [text], true))).toEqual(JSON.parse(text));
  });
});
