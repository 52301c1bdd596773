import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { expectOneScreen, explaining, WORDS, WRAP } from "./support.ts";

const EAT = 'type Eat<S> = S extends "" ? "ok" : S extends `x${infer R}` ? Eat<R> : never;\n';
const STUCK = `Eat<"${"x".repeat(200)}?">`;
const DOWN = "type Down<S> = S extends `x${infer R}` ? [...Down<R>] : never;\n";

const TYPES = `${WRAP}${EAT}${DOWN}
type Shape = { kind: "dot"; x: number } | { kind: "box"; side: number };
interface User { id: string; address: { zip: string | null }; extra: any }
interface Dto { id: string; address: { zip: string } }
type IsText<T> = T extends string ? true : false;
type If<C, A, B> = C extends true ? A : B;
type Pass<T> = If<IsText<T>, "text", Wrap<T>>;
type Both = { good: Eat<"xx">; bad: Wrap<1>; no: IsText<1> };
type Texts<T> = { [K in keyof T]: Wrap<T[K]> };
type Only<T> = { [K in keyof T as T[K] extends string ? K : never]: T[K] };
type Nothing = never;
declare class A { private p: 1 } declare class B { private p: 1 }
type At<T, K> = K extends keyof T ? T[K] : unknown;
type Kept<T> = { [K in keyof T]: T[K] };
declare function wrap<const T>(x: T): Wrap<T>; const made = { a: wrap(1) };
interface Base<V> { out: { value: V } } interface Heir<T> extends Base<Wrap<T>> {}`;

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { outline, whole, why, only } = explaining(compiler);
  const of = (expression: string) => ({ files: TYPES, expression });

  describe("the default view", () => {
    test("is the whole tree where that fits", () => {
      const given = { files: WORDS, expression: '[Words<"a b c">, Words<"b c">]' };
      const withoutPlaces = (text: string) => text.replace(/ {2}\S+:\d+$/gm, "");
      expect(withoutPlaces(outline(given).text)).toBe(withoutPlaces(whole(given).text));
    });

    test("shows the start and the end of a loop, and counts the calls between", () => {
      const { wide, calls } = outline(of(STUCK));
      expectOneScreen(wide);
      expect([calls[0], calls.at(-1)]).toEqual([STUCK, 'Eat<"?">']);
      const folded = /(\d+) more calls of Eat \(--full/.exec(wide)?.[1];
      expect(calls.length + Number(folded)).toBe(201);
    });

    test("shows the end of a recursion that is not in tail position", () => {
      const { wide, calls } = outline({ files: WORDS, expression: `Words<"${"a ".repeat(35)}z">` });
      expectOneScreen(wide);
      expect(calls.at(-1)).toBe('Words<"z">');
      expect(calls.length + Number(/(\d+) more nested calls/.exec(wide)?.[1])).toBe(36);
    });

    test("fits with many members, many keys and a long result, and says how to see more", () => {
      const names = Array.from({ length: 300 }, (_, index) => `"name${index}"`).join(" | ");
      for (const expression of [`Wrap<${names}>`, `Texts<Record<${names}, "a">>`]) {
        const { wide } = outline(of(expression));
        expectOneScreen(wide);
        expect(wide).toMatch(/\[\+\].*--full/);
      }
    });

    test("ends on a type whose members have no end", () => {
      const files = "type Grow<T> = { a: Grow<[T]>; b: Grow<[T, T]> }";
      expectOneScreen(outline({ files, expression: "Grow<1>" }).wide);
    });

    test("gives up on an endless loop in a member that the run does not read", () => {
      const files =
        "type Up<N> = N extends 0 ? 0 : Up<[N][]>; type Two<T> = { good: T; bad: Up<T> }";
      const given = { files, expression: 'Two<1>["good"]' };
      expect(only(given, "Two").calls).toEqual(["Two<1>"]);
    });

    test("gives no result that rests on an error", () => {
      const files = "type Two<T> = { good: T; bad: Typo extends T ? 1 : 2 }";
      const { steps } = outline({ files, expression: 'Two<1>["good"]' });
      expect(steps.map(({ result }) => result)).toEqual(["1", null]);
    });
  });

  describe("--why", () => {
    test("goes to the end of a loop", () => {
      expect(why(of(STUCK)).text).toContain(`\
→ ... 197 more calls of Eat (--full shows them)
→ Eat<"x?">  main.ts:2
→ Eat<"?">  main.ts:2
│ "?" extends "": false
│ "?" extends \`x\${infer R}\`: false
│ made here: never  main.ts:2
= never
`);
      expect(why(of(STUCK), true).calls).toHaveLength(201);
    });

    test.each([
      [
        "a deep recursion",
        `Down<"${"x".repeat(30)}">`,
        ['Down<"">', "more nested calls"],
        ['Down<"xxxxx">'],
      ],
      ["the asked member", 'Both["bad"]', ["Wrap<1>", "never  main.ts:1"], ["Eat", "IsText"]],
      ["a false", 'Both["no"]', ["1 extends string: false", "made here: false"], ["Wrap"]],
      ["the member that is never", "Both", ["For the member bad:", "Wrap<1>"], ["Eat"]],
      ["an argument that is handed on", "Pass<1>", ["Wrap<1>", "never  main.ts:1"], []],
      ["a condition's own condition", "If<IsText<1>, 1, never>", ["1 extends string: false"], []],
      ["one key of a mapped type", 'Texts<{ a: "a"; b: 2 }>["b"]', ["Wrap<2>"], ['Wrap<"a">']],
      [
        "a key that was dropped",
        'Only<{ a: "a"; b: 2 }>',
        ['for K = "b"', "2 extends"],
        ['K = "a"'],
      ],
      [
        "a never that is distributed over",
        "Wrap<Nothing>",
        ["no members", "never  main.ts:14"],
        [],
      ],
      ["an any from an interface", 'User["extra"]', ["extra is declared here  main.ts:6"], []],
      ["an any that swallows a union", '1 | User["extra"]', ["extra is declared here"], []],
      ["the keys of a union", 'Omit<Shape, "kind">', ['keyof Shape is "kind"'], []],
      [
        "a false condition",
        "User extends Dto ? 1 : 0",
        ["address.zip: string | null is not assignable to string"],
        [],
      ],
      [
        "a pattern with infer",
        "User extends { address: { town: infer T } } ? T : never",
        ["address.town: is missing"],
        [],
      ],
      [
        "an empty Extract",
        'Extract<Shape, { kind: "dog" }>',
        ['kind: "dot" is not assignable to "dog"', 'kind: "box" is not assignable to "dog"'],
        [],
      ],
      [
        "an intersection",
        '{ n: string; kind: "a" } & { x: 1 } & { n: number; kind: "b" }',
        ['conflict in kind: "a" and "b"'],
        ["conflict in n"],
      ],
      ["an intersection with a union", 'Shape & { kind: "dog" }', ['"dot" and', '"box" and'], []],
      ["an intersection's member", '({ n: string } & { n: number })["n"]', ["conflict in n"], []],
      [
        "an unknown that was made earlier",
        'At<At<User, "town">, "zip">',
        ['At<User, "town">', "keyof User is", "At gets unknown"],
        ["unknown extends"],
      ],
      ["an object that lost its keys", "Kept<Pick<User, Wrap<1>>>", ["1 extends string"], []],
      [
        "an argument in an extends clause",
        'Heir<1>["out"]["value"]',
        ["as Heir passes it", "Wrap<1>"],
        [],
      ],
      ["an interface", "Dto extends Record<string, unknown> ? 1 : 0", ["index signature"], []],
      [
        "a call inside an initializer",
        "typeof made",
        ["For the member a:", "T = 1", "Wrap<1>"],
        [],
      ],
      ["primitives", "string & number", ["conflict: string and number"], []],
      ["private members", "A & B", ["conflict in p: it is private"], []],
    ])("explains %s", (_, expression, present, absent) => {
      const { text } = why(of(expression));
      for (const part of present) expect(text).toContain(part);
      for (const part of absent) expect(text).not.toContain(part);
      expect(text.split("\n").length).toBeLessThanOrEqual(24);
    });
  });

  describe("--only", () => {
    test("lists each call once with its result, in order, however deep it lies", () => {
      const files = `${WRAP}type Each<S> = S extends \`\${infer C}\${infer R}\` ? Wrap<C> extends 0 ? 0 : Each<R> : Wrap<1>`;
      const { text } = only({ files, expression: `Each<"${"a".repeat(400)}b">` }, "Wrap");
      expect(text).toBe(
        'Wrap<"a"> = ["a"]  main.ts:1\nWrap<"b"> = ["b"]  main.ts:1\nWrap<1> = never  main.ts:1\n',
      );
    });

    test("refuses a name that the type cannot call", () => {
      expect(() => only(of("Pass<1>"), "Wrp")).toThrow("calls no alias of that name");
    });
  });
});
