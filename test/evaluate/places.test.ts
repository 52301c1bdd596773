import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { asking, ROUND_COUNT, using } from "../support/evaluate.ts";

const JSX = `declare global { namespace JSX {
  interface Element {}
  interface IntrinsicElements { a: { href?: string; onClick?(event: { x: 1 }): void } }
} }
export declare function List<T>(props: { items: T[]; show(item: T): string; size?: 1 | 2 }): JSX.Element;
`;
const SWALLOW = `${ROUND_COUNT}type Hide<N> = [Count<N>] extends [1] ? 1 : 2;\n`;

/** In each source, ‸ marks a line and a column, and ¶ marks a line. */
const TYPES: [source: string, printed: string][] = [
  ["function f() { const ‸a = [1]; }", "number[]"],
  ["function f() { const a‸ = [1]; }", "number[]"],
  ["function f(‸a?: 1) {}", "1 | undefined"],
  ["[1].map((‸each) => each)", "number"],
  ["function f(a: 1 | 'b') { if (a !== 1) return ‸a; }", '"b"'],
  ["function f(o: { a?: 1 }) { return o.a && o.‸a; }", "1"],
  ["function f(a: 1 | 2) { if (a === 1) return { ‸a }; }", "1"],
  ["const { a: { ‸b } } = { a: { b: 1n } };", "bigint"],
  ["const { ‸a: b } = { a: '' };", "string"],
  ["const o: { a: 1 | 2 } = { ‸a: 1 };", "1 | 2"],
  ["const o = { ‸'a-b': 1 };", "number"],
  ["type A = { a: 1 }; let a: ‸A;", "{ a: 1; }"],
  ["type A<T> = [T]; let a: ‸A<1>;", "[T]"],
  ["const A = 1; type A = 2; let a: ‸A;", "2"],
  ["const A = 1; type A = 2; let a: typeof ‸A;", "1"],
  ["namespace N { export type A = 1 } let a: N.‸A;", "1"],
  ["type A = [‸first: 1];", "1"],
  ["class A { #a = 1; m() { return this.‸#a; } }", "number"],
  ["class A { m() { return ‸this; } }", "this"],
  ["let a; a = 1; ‸a;", "number"],
  ["const a = ‸'text';", '"text"'],
  ["const é = '😀😀', ‸b = 1;", "1"],
  ["const a = 1;\r\nconst b = 2;\rconst c = 3;\u2028const ‸d = 4;", "4"],
  ["¶const a = [1].map((each) => `${each}`);", "string[]"],
  ["¶export function f(a: 1) {}", "(a: 1) => void"],
  ["interface A {\n¶  a?: 1;\n}", "1 | undefined"],
  ["class A { a = 1; constructor() {\n¶this.a = 2; } }", "number"],
  ["interface Window { a: 1 } class Map { b = 1 } declare const ‸c: keyof Map;", '"b"'],
  ["function f(a: 1) { const b = typo; typo(a); Math.abs(''); return ‸a; }", "1"],
  ["function f(a: 1) { return Math.abs(‸a, 2).typo; }", "1"],
  ["declare function on(f: (a: 1) => void): void; on((‸a) => {}, 2);", "1"],
  ["[1].map((‸each) => each.typo);", "number"],
  ["[1].map(each => [2].map(other => { const a = typo; return [a, ‸each]; }));", "number"],
  ["function f(‸a) {}", "any"],
  [`${SWALLOW}type Other = Hide<-1>; const ‸a = [1].map(String);`, "string[]"],
];

const FAULTS: [source: string, outcome: RegExp][] = [
  ["const ‸a = typo;", /^TS2304 main.tsx:1:11$/],
  ["const a = ‸typo;", /^TS2304 main.tsx:1:11$/],
  ["const a = { b: 1 }; a.‸c;", /^TS2339/],
  ["typo.map((‸each) => each);", /^TS2304/],
  ["[1].typo((‸each) => each);", /^TS2339/],
  ["let a; a = typo;\n‸a;", /^TS2304/],
  ["import { ‸a } from './none';", /^TS2307/],
  ["function f(a: 1 | 2) { if (isOne(a)) return ‸a; }", /^TS2304/],
  ["import { is } from './none'; function f(a: 1 | 2) { is(a); return ‸a; }", /^TS2307/],
  ["function f(a?: 1) { if (!a) { typo.exit(); } return ‸a; }", /^TS2304/],
  ["function f(‸a: Typo extends 1 ? 1 : 2) {}", /^TS2304/],
  ["declare function f<T extends 1>(a: T, g: (a: T) => void): T; f(2, (‸a) => {});", /^TS2345/],
  ["function f() { const ‸a = [1].concat(''); }", /^TS2769/],
  [`${JSX}<Typo show={(‸item) => ''} />`, /^TS2304/],
  [`${JSX}<List items={1} show={(‸item) => ''} />`, /^TS2322/],
  [`${SWALLOW}function f(‸a: Hide<-1>) {}`, /^TS2589/],
  [
    `${SWALLOW}declare function g<N>(): { a: Hide<N> }; function f() { const ‸a = g<-1>(); }`,
    /^TS2589/,
  ],
  [`${SWALLOW}type Other = Hide<-1>;\n// @ts-ignore\nfunction f(‸a: Hide<-1>) {}`, /^TS2589/],
];

const EMPTY: [source: string, message: RegExp][] = [
  ["‸const a = 1;", /nothing at .*main.tsx:1:1 has a type/],
  ["const a = 1; // a ‸note", /nothing at/],
  ["const a = 1;\n¶\n", /main.tsx:2 declares nothing/],
  ["function f() {\n¶return 1;\n}", /declares nothing/],
  ["namespace ‸N { export type A = 1 }", /holds only types/],
];

/** The expression is a type, or a value if it starts with `=`. */
const SCOPES: [source: string, expression: string, printed: string][] = [
  ["function f<T>(a: T) {\n¶return a;\n}", "[T, typeof a]", "[T, T]"],
  ["¶function f<T extends 1>(a: T) { return a; }", "T[]", "T[]"],
  ["¶const f = (a: 1) => a;", "=[a, f(a)] as const", "readonly [1, 1]"],
  ["function f() {\n¶const a = 1;\n}", "=[a]", "number[]"],
  ["function f() { const a = 1;\n¶\n}", "typeof a", "1"],
  ["function f() { const a = 1\n¶}", "typeof a", "1"],
  ["const a = 1; function f() { const a = 2;\n}\n¶// a note\nfunction g(a: 3) {}", "typeof a", "1"],
  ["function f(a: 1 | 2) { if (a === 1)\n¶return;\nelse a; }", "typeof a", "1"],
  ["function f(a: 1 | 2) { if (a === 1) return; else ‸a; }", "=a", "2"],
  ["function f(a: 1 | 2) { return a === 1 ? 0 : ‸a; }", "=a", "2"],
  ["function f(a?: 1) { return a && ‸0; }", "=a", "1"],
  ["function f(a: 1 | 2) { switch (a) {\n¶case 1: break; } }", "=a", "1"],
  ["¶for (const each of [1]) each;", "=each", "number"],
  [
    "const all = [1].map((each) => ‸[each]);",
    "=[each, all] as const",
    "readonly [number, number[][]]",
  ],
  ["class A<T> { private a!: T; m() {\n¶return 1; } }", "[this, typeof this.a]", "[this, T]"],
  [
    "class A<T> {\n¶private a!: T; b = 1 }",
    "=[this.a, 0 as never as keyof A<T>] as const",
    'readonly [T, "b"]',
  ],
  ["class A { static a = 1;\n¶static b = 2 }", "=this.a", "number"],
  ["class A { a = 1 } class B extends A {\n¶constructor() { super(); } }", "=this.a", "number"],
  ["interface A<T extends 1[]> {\n¶a: T }", "T[0]", "T[0]"],
  ["type A<T> = T extends [infer U] ? { [K in keyof U]: ‸K } : 0;", "[T, U, K]", "[T, U, K]"],
  ["declare namespace N { const a: 1;\n¶const b: 2 }", "=a", "1"],
  ["¶function f(): 1;\nfunction f() { return 1; }", "ReturnType<typeof f>", "1"],
  ["#!/usr/bin/env dtsr\n¶type A = 1;", "A", "1"],
  ["declare function f<T>(a: T): T[];", "=f('a' as const)", '"a"[]'],
  ["export {};", "=await Promise.resolve(1)", "number"],
  ["const unrelated: 1 = 2;", "=new Map([[1, '']]) // a note", "Map<number, string>"],
];

const BAD_VALUES: [expression: string, outcome: RegExp][] = [
  ["f()", /^TS2554 <eval>:1:1$/],
  ["[0, f(f(2))].length", /^TS2345 <eval>:1:9$/],
  ["() => { const a: 1 = 2; }", /^TS2322/],
  ["typo", /^TS2304/],
  ["bad", /^TS2345 main.tsx:1/],
  ["1); void (2", /^error: this is not one expression/],
  ["1; 2", /^TS1005/],
  ["", /^TS1109/],
];

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler, ["es2015"]);

  describe("a place", () => {
    test.each(TYPES)("in %j has the type %s", (source, printed) => {
      expect(outcome(asking(source))).toBe(printed);
    });

    test.each([
      ["<a ‸href='' />", "string | undefined"],
      ["<a onClick={(‸event) => {}} />", "{ x: 1; }"],
      ["<List items={[1n]} show={(‸item) => ''} />", "bigint"],
    ])("in the JSX %j has the type %s", (source, printed) => {
      expect(outcome(asking(JSX + source))).toBe(printed);
    });

    test("on an import has the type of what is imported", () => {
      const others = { "a.ts": "export type A = 1; export const b = 2;" };
      expect(outcome(asking("import { ‸A } from './a';", others))).toBe("1");
      expect(outcome(asking("import { ‸b as c } from './a';", others))).toBe("2");
    });

    test.each(FAULTS)("in %j rests on an error", (source, expected) => {
      expect(outcome(asking(source))).toMatch(expected);
    });

    test.each(EMPTY)("in %j has no type", (source, message) => {
      expect(outcome(asking(source))).toMatch(message);
    });

    test.each([
      [{ line: 3 }, /past the end of the file, whose last line is 1/],
      [{ line: 1, column: 14 }, /past the end of its line, which has 12 columns/],
      [{ line: 0 }, /there is no .*:0$/],
    ])("at %j is outside the file", (position, message) => {
      expect(outcome({ files: "const a = 1;\n", position })).toMatch(message);
    });
  });

  test.each(SCOPES)("in the scope of %j, %s is %s", (source, text, printed) => {
    const expressionKind = text.startsWith("=") ? "value" : "type";
    const expression = text.replace(/^=/, "");
    expect(outcome({ ...asking(source), expression, expressionKind })).toBe(printed);
  });

  test.each(BAD_VALUES)("the value %j does not compile", (expression, expected) => {
    const given = asking("declare function f(a: 1): 1; const bad = f(2);");
    expect(outcome({ ...given, expression, expressionKind: "value" })).toMatch(expected);
  });

  test("an error in a line's scope is placed in the expression, or else in the file", () => {
    const given = asking("function f() {\n¶let a = 1; type A = Typo; }");
    expect(outcome({ ...given, expression: "[typeof a, Nope]" })).toBe("TS2304 <eval>:1:12");
    expect(outcome({ ...given, expression: "A" })).toBe("TS2304 main.tsx:2:21");
  });
});
