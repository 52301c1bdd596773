import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { bothSides, compilers, root } from "../support/compilers.ts";
import { type Case, COUNT } from "../support/evaluate.ts";
import { explaining, SAME, WORDS, WRAP } from "./support.ts";

/** The text of a program of three aliases, each of which may call those after it. */
const generated = fc
  .tuple(
    ...[0, 1, 2].map((level) => {
      const callees = ["A", "B", "C"].slice(level + 1);
      return fc.letrec<{ type: string }>((tie) => {
        const inner = tie("type");
        const parameter = fc.constantFrom("T", "U");
        const pattern = fc.constantFrom("string", '"a"', "unknown[]", "U", "1 | true");
        const call = fc.tuple(fc.constantFrom(...callees, "Extract"), inner, inner);
        return {
          type: fc.oneof(
            { maxDepth: 3, depthSize: "medium" },
            fc.constantFrom("T", "U", '"a"', "1", "(T | 2)"),
            fc.tuple(inner, inner).map(([a, b]) => `[${a}, ${b}]`),
            fc
              .tuple(parameter, pattern, inner, inner)
              .map(([t, p, a, b]) => `(${t} extends ${p} ? ${a} : ${b})`),
            fc
              .tuple(inner, inner)
              .map(([a, b]) => `([${a}] extends [[infer H, ...unknown[]]] ? H : ${b})`),
            inner.map((a) => `{ [K in "x" | "y"]: [K, ${a}] }["x"]`),
            { weight: 2, arbitrary: call.map(([name, a, b]) => `${name}<${a}, ${b}>`) },
          ),
        };
      }).type;
    }),
  )
  .map((bodies) => bodies.map((body, index) => `type ${"ABC"[index]}<T, U> = ${body};`).join("\n"));

describe.each([compilers["5.0"], ...bothSides])("on TypeScript $version", (compiler) => {
  const { whole: explain, print } = explaining(compiler);

  /** Asks a plain run whether each call is its step's result. Texts could order a union otherwise. */
  function expectTrueSteps(given: Case, least: number) {
    const { input, steps } = explain(given, { maxSteps: 150 });
    expect(steps.length).toBeGreaterThanOrEqual(least);
    const expression = `[${steps.map(({ call, result }) => `Same<${call}, ${result}>`).join(", ")}]`;
    const additions = [...(input.additions ?? []), { name: "<same>", text: SAME }];
    const verdicts = JSON.parse(print({ ...input, args: [], additions, expression }));
    expect(
      steps
        .filter((_, index) => verdicts[index] !== true)
        .map(({ call, result }) => [call, result]),
    ).toEqual([]);
  }

  test("shows calls, conditions, bindings and results, and goes on at one level through a tail call", () => {
    expect(
      explain({ files: `${WORDS}type Main<A extends string[]> = Words<A[0]>`, args: ["a b"] }).text,
    ).toBe(`\
Main<["a b"]>  main.ts:2
→ Words<"a b">  main.ts:1
│ "a b" extends \`\${infer Head} \${infer Rest}\`: true, Head = "a", Rest = "b"
├─ Words<"b">  main.ts:1
│  │ "b" extends \`\${infer Head} \${infer Rest}\`: false
│  = ["b"]
= ["a", "b"]
`);
  });

  test("fills in defaults, and the known parts of a pattern", () => {
    const files =
      "type Cut<S, At extends string = ','> = S extends `${infer H}${At}${string}` /* a */ ? H : S";
    const [step] = explain({ files, expression: 'Cut<"a,b">' }).steps;
    expect(step.call).toBe('Cut<"a,b", ",">');
    expect(step.conditions).toEqual([
      {
        check: '"a,b"',
        extends: '`${infer H}${","}${string}`',
        branch: "true",
        bindings: { H: '"a"' },
      },
    ]);
  });

  test.each([
    ["arguments", "[Wrap<Wrap<T>>]"],
    ["templates", "`${Wrap<T>[0]}`"],
    ["object members", "{ a: { b(): Wrap<T> } }"],
    ["mapped types", "{ [K in 1]: Wrap<T> }"],
    ["renamed keys", "{ [K in 1 as Wrap<T>[0]]: 1 }"],
    ["a checked type", "Wrap<T> extends 1 ? 1 : 2"],
    ["a pattern", "1 extends [Wrap<T>, infer X] ? X : 2"],
    ["an interface's arguments", "Promise<Wrap<T>>"],
  ])("follows calls in %s", (_, body) => {
    expect(explain({ files: `${WRAP}type F<T> = ${body}`, expression: 'F<"a">' }).calls).toContain(
      'Wrap<"a">',
    );
  });

  test("follows only the member that an index selects", () => {
    const files =
      'type Up<N extends 0[]> = { stop: N; on: Up<[...N, 0]> }[N extends [0] ? "stop" : "on"]';
    expect(explain({ files, expression: "Up<[]>" }).calls).toEqual(["Up<[]>", "Up<[0]>"]);
  });

  test("follows calls through files, namespaces and packages, exported or not", () => {
    const files = {
      "main.ts": 'import type * as p from "p"; type Main = p.Renamed<1>',
      "node_modules/p/index.d.ts": 'export { Outer as Renamed } from "./outer"',
      "node_modules/p/outer.d.ts": `\ufeff/// <reference path="./ambient.d.ts" />\n// é😀
        declare namespace A.B { namespace C { type Hidden<T> = import("ambient").Last<T> } }
        export type Outer<T> = A.B.C.Hidden<T>`,
      "node_modules/p/ambient.d.ts":
        'declare module "ambient" { type Last<T> = T extends 1 ? Global<T> : 0 } type Global<T> = [T]',
    };
    const { calls, text } = explain({ files });
    expect(calls).toEqual(["Main", "Outer<1>", "A.B.C.Hidden<1>", "Last<1>", "Global<1>"]);
    expect(text).toContain("Outer<1>  outer.d.ts:4");
  });

  test("keeps the identity of what has no name to be printed by", () => {
    const files = {
      "main.ts":
        'import type { Start } from "./a"; export type Is<T, U> = T extends U ? "same" : "other"; type Main = Start<1>',
      "a.ts": `import type { Is } from "./main"; enum E { a } declare const s: unique symbol; class P { private p = 1 }
        export type Start<T> = [Is<E.a, E>, Is<typeof s, typeof s>, Is<P, P>, Is<{ p: 1 }, P>]`,
    };
    const results = explain({ files }).steps.filter(({ call }) => call.startsWith("Is<"));
    expect(results.map(({ result }) => result)).toEqual(['"same"', '"same"', '"same"', '"other"']);
  });

  test("gives each member of a union a step, and tells any and never in words", () => {
    const { steps } = explain({ files: WRAP, expression: 'Wrap<"a" | 1>' });
    expect(
      steps
        .slice(1)
        .map(({ call, result }) => `${call} = ${result}`)
        .sort(),
    ).toEqual(['Wrap<"a"> = ["a"]', "Wrap<1> = never"]);
    expect(explain({ files: WRAP, expression: "Wrap<any>" }).text).toContain(
      "any takes both branches",
    );
    expect(explain({ files: WRAP, expression: "Wrap<never>" }).text).toContain(
      "never has no members",
    );
  });

  test("folds a call that it has shown, and leaves a built-in shut", () => {
    const { steps } = explain({
      files: WORDS,
      expression: '[Words<"a b">, Words<"a b">, Omit<{ a: 1 }, "a">]',
    });
    expect(
      steps[0].steps.map(({ repeated, steps, result }) => [repeated, steps.length, result]),
    ).toEqual([
      [undefined, 1, '["a", "b"]'],
      [true, 0, '["a", "b"]'],
      [undefined, 0, "{}"],
    ]);
  });

  test("says what its bounds left out, and still gives true results", () => {
    const given = { files: WORDS, expression: 'Words<"a b c d">' };
    const shallow = explain(given, { depth: 1 });
    expect(shallow.steps.map(({ result }) => result)).toEqual([
      '["a", "b", "c", "d"]',
      '["b", "c", "d"]',
    ]);
    expect(shallow.text).toContain("1 more step left out by --depth 1");
    expect(explain(given, { maxSteps: 3 }).steps.map(({ omitted }) => omitted)).toEqual([
      undefined,
      undefined,
      1,
    ]);
  });

  test("gives no result for a step that a limit cut short", () => {
    const { steps } = explain({ files: COUNT, expression: "Count<-1>" }, { maxSteps: 3 }, true);
    expect(steps.map(({ call, result }) => [call, result])).toEqual([
      ["Count<-1, []>", null],
      ["Count<-1, [0]>", null],
      ["Count<-1, [0, 0]>", null],
    ]);
  });

  test("gives no result that rests on an error in a member that the run does not read", () => {
    const files =
      'type Both<T> = { good: T; bad: Typo extends T ? 1 : 2 }; type Main = Both<1>["good"]';
    expect(explain({ files }).steps.map(({ result }) => result)).toEqual(["1", null]);
  });

  test.each([
    ["Hello.d.ts", "world", 1],
    ["FizzBuzz.d.ts", "15", 16],
    ["Fibonacci.d.ts", "10", 11],
    ["ParseQueryString.d.ts", "xs=1&xs=2&y=3&flag", 10],
    ["Calculator.d.ts", "2 * (3 + 14) - 5", 50],
    ["JsonParser.d.ts", '{"a": [1, true, "b\\n"]}', 30],
    ["shout", "a", 2],
  ])("each step of %s is what a run of its call gives", (name, argument, least) => {
    expectTrueSteps(
      { files: { [name]: readFileSync(`${root}/examples/${name}`) }, args: [argument] },
      least,
    );
  });

  test("each step of a generated program is what a run of its call gives", () => {
    const argument = fc.constantFrom('"a"', '"a" | 1', "boolean", "never", '["a", 1] | "b"', "any");
    const holds = fc.property(generated, argument, argument, (files, a, b) =>
      expectTrueSteps({ files, expression: `A<${a}, ${b}>` }, 1),
    );
    fc.assert(holds, { seed: 5, numRuns: 25, endOnFailure: true });
  });

  test("follows an alias in a namespace that shares a constant's name", () => {
    const files = `export const lib = 1; export namespace lib { export ${WRAP} }`;
    const { steps } = explain({ files, expression: 'lib.Wrap<"a">' });
    expect(steps).toMatchObject([{ call: 'lib.Wrap<"a">', conditions: [{ branch: "true" }] }]);
  });

  test("puts parentheses around a value where its place needs them", () => {
    const files = `type F<T, U> = T extends [infer A, U | 1, U[], keyof U, U & 1, U?] ? A : 0`;
    const { text } = explain({ files, expression: "F<() => 1, () => 2>" });
    const u = "(() => 2)";
    expect(text).toContain(
      `(() => 1) extends [infer A, ${u} | 1, ${u}[], keyof ${u}, ${u} & 1, ${u}?]: false`,
    );
  });

  test("says that it does not follow an alias in the augmentation of a module", () => {
    const files = {
      "main.ts": `import type { Wrap } from "./a"; declare module "./a" { ${WRAP} }`,
      "a.ts": "export {}",
    };
    const [step] = explain({ files, expression: "Wrap<1>" }).steps;
    expect(step).toMatchObject({ result: "never", unfollowed: expect.stringMatching(/augment/) });
  });
});
