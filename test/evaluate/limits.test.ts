import { describe, expect, test } from "vitest";
import type { DtsrError } from "../../src/errors.ts";
import { bothSides } from "../support/compilers.ts";
import { DIGIT, using } from "../support/evaluate.ts";

/** Nests one level for each `x`. */
const WRAP = 'type Wrap<S> = S extends `x${infer R}` ? `(${Wrap<R>})` : "";\n';
const wrap = (levels: number) => `Wrap<"${"x".repeat(levels)}">`;

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { print, outcome } = using(compiler, ["es5"]);

  function hintFor(files: string) {
    try {
      return print({ files });
    } catch (error) {
      return (error as DtsrError).hint?.split("\n")[0];
    }
  }

  test.each([
    ["1,000 tail calls", "type Spin<T> = T extends 0 ? 0 : Spin<T>; type Main = Spin<1>"],
    ["100 levels of nesting", `${WRAP}type Main = ${wrap(200)}`],
    ["100,000 combinations in a union", `${DIGIT}type Main = \`${"${D}".repeat(6)}\``],
    [
      "10,000 elements in a tuple",
      `type X<T extends 0[]> = [${"...T, ".repeat(22)}]; type Main = X<X<X<[0]>>>`,
    ],
  ])("names the limit of %s, and the flag that lifts it", (limit, files) => {
    expect(hintFor(files)).toMatch(new RegExp(`^The compiler stops at ${limit}\\b.* --unlimited`));
  });

  test("runs a chain of 5,000 aliases", () => {
    const chain = Array.from({ length: 5000 }, (_, at) => `type S${at + 1} = Flip<S${at}>;`);
    const files = `type Flip<S> = S extends 0 ? 1 : 0; type S0 = 0; ${chain.join("\n")}`;
    expect(outcome({ files, expression: "S5000" })).toBe("0");
  });

  const stairs = `${WRAP}type Low = ${wrap(30)}; type Middle = ${wrap(60)};`;

  test("builds on what earlier declarations computed, as tsc does", () => {
    expect(outcome({ files: WRAP, expression: wrap(80) })).toMatch(/^TS(2589|511[45])/);
    expect(outcome({ files: stairs, expression: wrap(80) })).toBe(
      `"${"(".repeat(80)}${")".repeat(80)}"`,
    );
  });

  test("still finds a typo and a swallowed limit when it goes declaration by declaration", () => {
    const swallowing = (type: string) => `[${wrap(80)}, [${type}] extends [1] ? 1 : 2]`;
    const files = stairs;
    expect(outcome({ files, expression: swallowing("Typo") })).toMatch(/^TS2304/);
    expect(outcome({ files, expression: swallowing(wrap(300)) })).toMatch(/^TS(2589|511[45])/);
  });

  test("gives each part its own budget of instantiations", () => {
    // Each `Work` takes 2.6 million instantiations, and a budget has 5 million.
    const characters = Array.from({ length: 2600 }, (_, at) => `S[${at}]`).join(" | ");
    const files = `${DIGIT}type Each<S extends string> = S extends "" ? never : ${characters};
      type Work<Tag extends string> = Each<\`\${Tag}\${D}\${D}\${D}\`>;
      type A = Work<"a">; type Main = [A, Work<"b">]`;
    expect(outcome({ files })).toBe("[string, string]");
  });
});
