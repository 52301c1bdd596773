import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { everyCompiler, root } from "../support/compilers.ts";
import { BUNDLER, config, DIGIT, type Files, ROUND_COUNT, using } from "../support/evaluate.ts";
import { folder } from "../support/run.ts";

const TOO_DEEP = /^TS(2589|5114|5115)/;
const NEST = `type Nest<T extends 0[]> = T["length"] extends 500 ? [] : [0, ...Nest<[...T, 0]>];\n`;

const CALLEES = `declare function pick(a: string): 1; declare function pick(a: number): 2;
declare function wrap<T extends string>(a: T): T[];
declare function plain(a: string): 1;
declare function shape<T extends string>(a: { a: T[] }): T;
declare function make<T extends string>(a: () => T): T;
declare function tag<T extends string>(texts: unknown, a: T): T;
declare class Box<T extends string> { constructor(a: T); with<U extends string>(a: U): Box<U> }
`;

/** Programs for which the compiler gives an answer that means nothing, and what dtsr says in its place. */
const BROKEN: [name: string, files: Files | string, outcome: RegExp][] = [
  ["an unknown name", "type Main = Typo", /^TS2304 main.ts:1:13$/],
  ["one that a condition swallows", "type Main = Typo extends string ? 1 : 2", /^TS2304/],
  ["one in a pattern", "type Main = 1 extends Typo ? 1 : 2", /^TS2304/],
  ["one that a union swallows", "type Main = unknown extends Typo | 1 ? 1 : 2", /^TS2304/],
  ["one in a member", "type Main = { a: { b: Typo[] } }", /^TS2304/],
  ["one in a compared member", "type Main = { a: 1 } extends { a: Typo } ? 1 : 2", /^TS2304/],
  ["one in a signature", "type Main = ((a: 1) => 1) extends (a: Typo) => 1 ? 1 : 2", /^TS2304/],
  ["one in a default", "type F<T = Typo> = T extends 1 ? 1 : 2; type Main = F", /^TS2304/],
  [
    "one in an infer constraint",
    "type Main = [1] extends [infer T extends Typo] ? T : 0",
    /^TS2304/,
  ],
  ["one as a base", "interface A extends Typo { a: 1 } type Main = keyof A", /^TS2304/],
  ["one as a base class", "class A extends Typo { a = 1 } type Main = keyof A", /^TS2304/],
  ["one as a value", "const a = { b: typo }; type Main = typeof a.b extends 1 ? 1 : 2", /^TS2304/],
  ["one as a computed key", "type Main = keyof { [typo]: 1; b: 2 }", /^TS2304/],
  ["one as the keys of a mapped type", "type Main = keyof { [K in Typo]: 1 }", /^TS2304/],
  [
    "one behind @ts-ignore",
    "// @ts-ignore\ntype Main = Typo extends 1 ? 1 : 2",
    /^TS2304 main.ts:2:13$/,
  ],
  [
    "one behind @ts-nocheck",
    "// @ts-nocheck\ntype Main = { a: 1 }['b'] extends 1 ? 1 : 2",
    /^TS2339/,
  ],
  [
    "a missing member of a namespace",
    "namespace N { export type A = 1 } type Main = [N.B] extends [1] ? 1 : 2",
    /^TS2694/,
  ],
  ["a missing member of an enum", "enum E { a } type Main = [E.b] extends [1] ? 1 : 2", /^TS2694/],
  ["a missing property", "type Main = [{ a: 1 }['b']] extends [1] ? 1 : 2", /^TS2339/],
  [
    "a missing property of a value",
    "const a = { b: 1 }; type Main = [typeof a.c] extends [1] ? 1 : 2",
    /^TS2339/,
  ],
  ["a member beside a mapped type", "type Main = { [K in 'a']: 1; b: 2 }", /^TS7061/],
  ["a literal as an index", "type Main = { [key: 'a']: 1 }", /^TS1337/],
  [
    "a parameter as an index",
    "type F<K extends string> = { [key: K]: 1 }; type Main = F<'a'>",
    /^TS1337/,
  ],
  ["a question mark after a type", "type A = string?; type Main = A", /^TS(17019|8020)/],
  ["too few type arguments", "type F<A, B> = A; type Main = [F<1>] extends [2] ? 1 : 2", /^TS2314/],
  ["arguments for a plain type", "type F = 1; type Main = [F<1>] extends [2] ? 1 : 2", /^TS2315/],
  ["a value as a type", "const a = 1; type Main = [a] extends [2] ? 1 : 2", /^TS2749/],
  ["a type as a value", "type A = 1; type Main = [typeof A] extends [2] ? 1 : 2", /^TS2693/],
  ["a spread of what is no array", "type Main = [...1]", /^TS2574/],
  ["a stray infer", "type Main = [infer T] extends [1] ? 1 : 2", /^TS1338/],
  ["a circular alias", "type A = B; type B = A; type Main = [A] extends [1] ? 1 : 2", /^TS2456/],
  [
    "a circular base",
    "interface A extends B { a: 1 } interface B extends A { b: 1 } type Main = keyof A",
    /^TS2310/,
  ],
  [
    "a circular value",
    "const a = () => [a()][0]; type Main = ReturnType<typeof a> extends 1 ? 1 : 2",
    /^TS70(23|22)/,
  ],
  [
    "a limit swallowed in what a setter takes",
    `${ROUND_COUNT}type O<N> = { get a(): 1; set a(v: 1 | (Count<N> extends 5 ? 2 : 3)) }; type Main = O<-1>`,
    /^TS2589/,
  ],
  [
    "a circular member",
    "type A = { a: A['a'] }; type Main = [A['a']] extends [1] ? 1 : 2",
    /^TS2502/,
  ],
  ["a name declared twice", "type A = 1; type A = 2; type Main = A", /^TS2300/],
  ["Main declared twice", "type Main = 1; type Main = 2", /^TS2300/],
  [
    "a missing module",
    'import type { A } from "./no"; type Main = [A] extends [1] ? 1 : 2',
    /^TS2307 main.ts:1:24$/,
  ],
  ["a missing import()", 'type Main = [import("./no").A] extends [1] ? 1 : 2', /^TS2307/],
  [
    "a missing export",
    {
      "main.ts": 'import type { A } from "./a"; type Main = [A] extends [1] ? 1 : 2',
      "a.ts": "export type B = 1",
    },
    /^TS2305/,
  ],
  [
    "a broken re-export",
    {
      "main.ts": 'import type { A } from "./a"; type Main = A',
      "a.ts": 'export type { A } from "./no"',
    },
    /^TS2307 a.ts/,
  ],
  [
    "a typo in a package",
    {
      "main.ts": 'import type { A } from "a"; type Main = A',
      "node_modules/a/index.d.ts": "export type A = Typo extends 1 ? 1 : 2",
    },
    /^TS2304 index.d.ts:1:17$/,
  ],
  [
    "a package without types",
    {
      "main.ts": 'import { a } from "a"; type Main = typeof a',
      "node_modules/a/index.js": "exports.a = 1",
    },
    /^TS7016/,
  ],
  [
    "a typo in an augmentation",
    {
      "main.ts": 'import type { A } from "./a"; type Main = A["b"] extends 1 ? 1 : 2',
      "a.ts": "export interface A { a: 1 }",
      "more.ts": 'export {}; declare module "./a" { interface A { b: Typo } }',
      "tsconfig.json": config(BUNDLER),
    },
    /^TS2304 more.ts/,
  ],
  [
    "a syntax error in an import",
    { "main.ts": 'import type { A } from "./a"; type Main = A', "a.ts": "export type A = [1, 2" },
    /^TS1005 a.ts/,
  ],
  ...[
    ["pick(true)", 2769],
    ["wrap(1)", 2345],
    ["wrap<1>(1)", 2344],
    ["wrap()", 2554],
    ["plain('', 1, 2)", 2554],
    ["plain(1)", 2345],
    ["shape({ a: [1] })", 2322],
    ["shape({ a: [], b: 1 })", "2353|2345"],
    ["make(() => 1)", 2322],
    ["make(function () { return 1; })", 2345],
    ["new Box(1)", 2345],
    ["new Box()", 2554],
    ["new Box('').with(1).with('')", 2345],
    ["tag`${1}`", 2345],
    ["(() => wrap(1))()", 2345],
    ["{ a: wrap(1) }", 2345],
  ].map(([call, code]): (typeof BROKEN)[0] => [
    `the value ${JSON.stringify(call)}`,
    `${CALLEES}const a = ${call}; type Main = typeof a`,
    new RegExp(`^TS(${code}) main.ts`),
  ]),
  [
    "a bad call in another file, which a condition swallows",
    {
      "main.ts": 'import { a } from "./a"; type Main = typeof a extends 1[] ? 1 : 2',
      "a.ts": `${CALLEES}export const a = wrap(1)`,
    },
    /^TS2345 a.ts/,
  ],
  ["too many tail calls", `${ROUND_COUNT}type Main = Count<-1>`, TOO_DEEP],
  ["the same, swallowed", `${ROUND_COUNT}type Main = [Count<-1>] extends [1] ? 1 : 2`, TOO_DEEP],
  [
    "the same, in a member",
    `${ROUND_COUNT}type F<N> = { n: Count<N> }; type Main = F<-1>`,
    TOO_DEEP,
  ],
  ...[
    "{ a: { b: X } }",
    "() => X",
    "new () => X",
    "{ m(): X }[]",
    "{ m(a: X): 1; m(): 2 }",
    "{ m<U>(a: U): [U, X] }",
    '{ [K in "a" | 1]: X }',
    "{ [Symbol.iterator]: X }",
    "{ 1: { '2': X } }",
    "{ [key: number]: X }",
    "{ [key: number]: unknown; 1: X }",
    "{ [key: `a${string}`]: X }",
    "{ [key: symbol]: X }",
    "{ 1.5: X }",
    "{ (a: X): 1; (): 2 }",
    "{ (): X; (a: 1): 2; (a: 2): 3 }",
    "{ new (a: X): 1; new (): 2 }",
    "abstract new () => X",
    "(this: X) => 1",
    "(a: unknown) => a is X",
    "(a: 1, b: unknown) => b is X",
    "(a: unknown) => asserts a is X",
    "<U extends (X)>(a: U) => 1",
    "<U = X>() => 1",
    "{ b: { get a(): 1; set a(value: 1 | (X)) } }",
    "{ get a(): 1; set a(value: 1 | { b: X }) }",
    "{ get a(): 1; set a(value: 1 | { get b(): 1; set b(value: 1 | (() => X)) }) }",
    "{ readonly a: unknown } | { c: 1; get a(): 1; set a(value: 1 | { b: { c: X } }) }",
    "[unknown, { a: X }]",
    "1[] & { a: X }",
    "[{ a: X }] & { b: 1 }",
    "[1, (X)?]",
    "[...(X)[], 1]",
    "{ [key: string]: unknown; a: X }",
    "{ [key: `a${string}`]: unknown; ab: X }",
    "Promise<{ a: X }>",
    "Map<1, 1 | { a?: X }>",
    "Box<{ a: X }>",
  ].map((shape): (typeof BROKEN)[0] => [
    `too many nested calls, swallowed at X in ${shape}`,
    `${NEST}export interface Box<T> { v: T } type F<T extends 0[]> = ${shape.replace("X", "[Nest<T>] extends [1] ? 1 : 2")}; type Main = F<[]>`,
    TOO_DEEP,
  ]),
  [
    "too many nested calls in the generic form of a call and in the real one",
    `${NEST.replace("<T extends 0[]>", "<T extends 0[], X>").replace("0]>", "0], X>")}type F<X> = Nest<[], [X]>["length"]; type Main = F<1>`,
    TOO_DEEP,
  ],
  ["too many nested calls", `${NEST}type Main = Nest<[]>`, TOO_DEEP],
  [
    "too large a union",
    `${DIGIT}type Main = [\`\${D}\${D}\${D}\${D}\${D}\${D}\`] extends [1] ? 1 : 2`,
    /^TS2590/,
  ],
  [
    "the same, swallowed in a member",
    `${DIGIT}type F<T extends number> = { a: [\`\${T}\${T}\${T}\${T}\${T}\${T}\`] extends [1] ? 1 : 2 }; type Main = F<D>`,
    /^TS2590/,
  ],
  [
    "too large a tuple",
    "type X<T extends 0[]> = [...T, ...T, ...T, ...T, ...T, ...T]; type Main = X<X<X<X<X<X<[0]>>>>>>['length']",
    /^TS2799/,
  ],
];

/** Programs with errors that the result does not depend on. */
const SOUND: [name: string, files: Files | string, printed: string][] = [
  ["an unrelated typo", "type Other = Typo; type Main = 1", "1"],
  [
    "a typo in the branch not taken",
    "type F<T> = T extends 1 ? 'one' : Typo; type Main = F<1>",
    '"one"',
  ],
  ["a typo in a member that is not read", "type A = { a: 1; b: Typo }; type Main = A['a']", "1"],
  ["a typo in a member whose key alone is used", "type Main = keyof { a: Typo }", '"a"'],
  [
    "a typo in a function's body",
    "function f(): 1 { return typo } type Main = ReturnType<typeof f>",
    "1",
  ],
  ["an unused import that leads nowhere", 'import type { A } from "./no"; type Main = 1', "1"],
  ["an unrelated runaway", `${ROUND_COUNT}type Other = Count<-1>; type Main = Count<3>`, "3"],
  [
    "a limit that only the generic form of a call runs into",
    `type First<T> = T extends [infer H, ...infer R] ? (R extends string[] ? H : never) : never;
    type Show<T> = T extends [infer A, infer B] ? First<[A, Show<B>]> : T extends { a: infer X } ? \`(\${Show<X>})\` : "end";
    type Main = Show<["a", 1]>`,
    '"a"',
  ],
  [
    "a limit in a member of a type that is printed by its name",
    `${ROUND_COUNT}interface Box<N> { a: Count<N> } type F<N> = { a: Box<N>; b: Count<3> }; type Main = F<-1>`,
    "{ a: Box<-1>; b: 3; }",
  ],
  [
    "a limit in what such a type's method returns",
    `${ROUND_COUNT}interface Box<N> { a(): Count<N> } type F<N> = { a(): Box<N> }; type Main = F<-1>`,
    "{ a(): Box<-1>; }",
  ],
  [
    "a constraint that cannot be proved",
    "type G<S extends string> = S; type F<T> = G<T>; type Main = F<'a'>",
    '"a"',
  ],
  ["an index that cannot be proved", "type F<T> = T['length']; type Main = F<[1]>", "1"],
  ["a spread that cannot be proved", "type F<T> = [...T, 1]; type Main = F<[0]>", "[0, 1]"],
  ["a placeholder that cannot be proved", "type F<T> = `${T}!`; type Main = F<1>", '"1!"'],
  ["a wrong value for a stated type", "const a: 1 = 2; type Main = typeof a", "1"],
  ...[
    "const bad = wrap(1), a = plain('')",
    "const a: 1 = plain(1)",
    "const { a } = { a: plain(''), b: () => wrap(1) }",
    "const a = (() => { wrap(1); return plain(''); })()",
    "const a = (() => { typo(); const b: 2 = plain(''); return plain(''); })()",
    "const [a] = [0].map(() => { const b: 2 = 3; return plain(''); })",
  ].map((text): (typeof SOUND)[0] => [text, `${CALLEES}${text}; type Main = typeof a`, "1"]),
  ["a real any", "type Main = [any, any extends 1 ? true : false]", "[any, boolean]"],
  ["an any from a built-in", "const a = JSON.parse(''); type Main = typeof a", "any"],
  ["a recursive interface", "interface A { next: A } type Main = A['next']['next']", "A"],
];

describe.each(everyCompiler)("on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler, ["es2015"]);

  test.each(BROKEN)("refuses %s", (_, files, expected) => {
    expect(outcome({ files })).toMatch(expected);
  });

  test.each(SOUND)("runs despite %s", (_, files, printed) => {
    expect(outcome({ files })).toBe(printed);
  });

  test.each([
    ["a missing dependency", 'import("none").A', "export {}", /^TS2307 index.d.ts/],
    ["a missing global", "Missing", "export {}", /^TS2304 index.d.ts/],
    ["a missing export", 'import("./index").Missing', "export {}", /^TS2694 index.d.ts/],
    [
      "the user's augmentation",
      "Open[keyof Open]",
      'export {}; declare module "a" { interface Open { a: Typo } }',
      /^TS2304 more.ts/,
    ],
    ["the user's global", "Provided", "type Provided = Typo", /^TS2304 more.ts/],
  ])("in a project, refuses what a package makes of %s", (_, type, more, expected) => {
    const cwd = folder({
      "tsconfig.json": config({ ...BUNDLER, lib: ["es5"] }),
      "main.ts": 'import type { A } from "a"; type Main = A',
      "more.ts": more,
      "node_modules/a/index.d.ts": `export interface Open {} export type A = [${type}] extends [1] ? 1 : 2`,
    });
    expect(outcome({ cwd, file: "main.ts" })).toMatch(expected);
  });

  test("takes thousands of different keys for no limit", () => {
    const row = "type Row<Key> = Key extends string ? { [K in Key]: [K] } : never;";
    const files = `${DIGIT}${row} type Main = Row<\`\${D}\${D}\${D}\${1 | 2 | 3}\`>`;
    expect(outcome({ files }).split(" | ")).toHaveLength(3000);
  });

  test("a typo anywhere in a program fails the run, or leaves its answer as it was", () => {
    const text = readFileSync(`${root}/examples/JsonParser.d.ts`, "utf8");
    const uses = [...text.matchAll(/(?<=extends |[?:[<,] ?|\.\.\.)[A-Z]\w+/g)];
    const outcomes = fc
      .sample(fc.constantFrom(...uses), { seed: 6, numRuns: 20 })
      .map(({ index }) => {
        const files = { "main.d.ts": `${text.slice(0, index)}Typo${text.slice(index)}` };
        return outcome({ files, args: ["[34]"] }).split(" ")[0];
      });
    expect(new Set(outcomes.map((each) => each.replace(/^TS(2304|2552)$/, "refused")))).toEqual(
      new Set(["[34]", "refused"]),
    );
  });

  test("--check reports the errors that a run passes over", () => {
    expect(outcome({ files: "type Other = Typo; type Main = 1", check: true })).toBe(
      "TS2304 main.ts:1:14",
    );
    expect(
      outcome({ files: { "main.d.ts": "type F<T> = T['a']; type Main = 1" }, check: true }),
    ).toMatch(/^TS2536/);
    expect(outcome({ files: "type Main = 1", check: true })).toBe("1");
  });
});
