// dtsr edits the classic compiler's text in memory. These tests hold the edited compiler, with and
// without its limits, to the compiler as it is published.
import { createRequire } from "node:module";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { loadTypeScript } from "../../src/compiler/classic/module.ts";
import { compilers } from "../support/compilers.ts";

const LIBRARY = `
interface Array<T> { length: number; [n: number]: T } interface ReadonlyArray<T> extends Array<T> {}
type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Ten<S extends string> = \`\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\${S}\`;
type Twice<T extends unknown[]> = [...T, ...T];
type Five<T extends unknown[]> = [...T, ...T, ...T, ...T, ...T];
type Fill<N, E, Done extends unknown[] = []> =
  Done["length"] extends N ? Done : Fill<N, E, [...Done, E]>;
type Reverse<T> = T extends readonly [infer H, ...infer R] ? [...Reverse<R>, H] : T;
type Eat<S> = S extends \`x\${infer R}\` ? Eat<R> : "eaten";
type Nest<S> = S extends \`x\${infer R}\` ? \`\${Nest<R>}\` : "nested";
type Box<T> = { [K in keyof T]: [T[K]] };
type Each<T> = T extends unknown ? [T, T, T] : never;
type Same<A, B> = [A, B] extends [B, A] ? true : false;
`;

/** Evaluates expressions in one program. It has no default library, which keeps it quick. */
function evaluate(ts, expressions: string[]) {
  const text = LIBRARY + expressions.map((each, at) => `type R${at} = ${each};`).join("\n");
  const options = { strict: true, noLib: true, types: [] };
  const file = ts.createSourceFile("/main.ts", text, ts.ScriptTarget.Latest, true);
  const host = { ...ts.createCompilerHost(options), getSourceFile: () => file };
  const program = ts.createProgram([file.fileName], options, host);
  const checker = program.getTypeChecker();

  const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
  const results = file.statements
    .slice(-expressions.length)
    .map(({ name }) => checker.typeToString(checker.getTypeAtLocation(name), undefined, flags));
  return {
    results,
    counts: [program.getInstantiationCount(), program.getTypeCount()],
    limits: checker.internals?.getRaised().flatMap((each) => each.limit ?? []),
  };
}

const { type } = fc.letrec((tie) => {
  const inner = tie("type");
  const elements = fc.array(inner, { maxLength: 4 }).map((types) => types.join(", "));
  const filled = fc.tuple(fc.nat(12), inner).map(([length, each]) => `Fill<${length}, ${each}>`);
  const tuple = fc.oneof(
    filled,
    elements.map((list) => `[${list}]`),
  );
  return {
    type: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("0", "1", "2", '"a"', "string", "never", "any", "[a: 0, b: 0, c?: 0]"),
      tuple,
      elements.map((list) => `readonly [${list}]`),
      fc.tuple(tuple, tuple).map(([a, b]) => `[...${a}, ...${b}]`),
      fc.tuple(tuple, inner).map(([a, b]) => `[...${a}, (${b})?, ...1[]]`),
      fc.tuple(inner, inner).map(([a, b]) => `Same<${a}, ${b}>`),
      fc.tuple(inner, fc.constantFrom("|", "&"), inner).map((parts) => `(${parts.join(" ")})`),
      fc.tuple(fc.constantFrom("Reverse", "Box", "Each"), inner).map(([f, a]) => `${f}<${a}>`),
      fc.nat(30).map((length) => `Nest<"${"x".repeat(length)}">`),
    ),
  };
});

const BEYOND = [
  ["tail calls", 'Eat<Ten<Ten<Ten<"xx">>>>', '"eaten"'],
  ["nesting", 'Nest<Ten<Ten<"xx">>>', '"nested"'],
  ["tuple size", 'Twice<Five<Five<Five<Five<Fill<8, 0>>>>>>["length"]', "10000"],
  ["union size", '"99999" extends `${D}${D}${D}${D}${D}` ? 1 : 0', "1"],
];

describe.each([compilers["5.0"], compilers["6.0"]])("TypeScript $version", ({ directory }) => {
  const require = createRequire(`${directory}/`);
  const counter = new Float64Array(1);
  let edited: unknown;
  let lifted: unknown;
  beforeAll(() => {
    edited = loadTypeScript(directory, require);
    lifted = loadTypeScript(directory, require, { lifting: "real calls", counter });
  });

  test("gives the same types and counts within the limits, edited or lifted", () => {
    const expressions = fc.sample(type, { seed: 16, numRuns: 200 });
    const { results, counts } = evaluate(require("./lib/typescript.js"), expressions);
    expect(new Set(results).size).toBeGreaterThan(50);

    counter[0] = 0;
    expect(evaluate(edited, expressions)).toEqual({ results, counts, limits: [] });
    expect(evaluate(lifted, expressions)).toEqual({ results, counts, limits: [] });
    expect(counter[0]).toBe(counts[0]);
  });

  test.each(BEYOND)("names the limit on %s, and passes it if lifted", (limit, query, result) => {
    expect(evaluate(edited, [query]).limits).toEqual([limit]);
    expect(evaluate(lifted, [query])).toMatchObject({ results: [result], limits: [] });
  });
});
