/** A module that the source imports only part of. */
const LIB = `
export interface Style { color?: string }
export interface Other { o: 1 }
export type Reply<T> = { [K in keyof T]: T[K] };
interface Hidden { h: 1 }
type HiddenPair<T> = [T, T];
export type UsesHidden = [Hidden, HiddenPair<HiddenPair<1>>];
interface Chain { next?: Chain }
export type UsesChain = () => Chain;
class Secret { private a = 1 }
export type UsesSecret = [Secret];
interface Node { libs: 1; parent?: Node }
export type UsesNode = () => Node;
export declare const tag: unique symbol;
declare const brand: unique symbol;
export type Tagged = { [tag]: 1; a: 2 };
export type Id = string & { [brand]: "id" };
export enum Level { low, high }
export interface Uses { other: Other; level: Level.low; levels: Level | null; id: Id }
interface Inner { i: 1; self: Inner }
export { Inner as Outer };
export type UsesInner = [Inner];
export default class { private d = 1 }
`;

const MAIN = `
import type { Id, Reply as R, Style, Tagged, Uses, UsesChain, UsesHidden } from "./lib";
import type { UsesInner, UsesNode, UsesSecret } from "./lib";
import * as far from "./far";
interface Node { mine: 1 }
interface Map<K> { k: K }
namespace N {
  export interface M { m: 1 }
  export enum E { a, b, "c d" = 5 }
  export class K { private k = 1; static readonly s: unique symbol }
  export declare const s: unique symbol;
  export namespace Deep { export type Pair<T> = [T, M] }
}
enum One { only }
const anonymous = class { x = 1 };
const closed = class { private x = 1 };
function local() { class Local { y = 1 } return new Local(); }
function pad(width = 2, text: string) {}
function pattern({ a }: { a: 1 }, [b]: [2]) {}
function make() { return { again: make }; }
const config = { port: 80, get self() { return config; } };
declare const s: unique symbol;
type Keyed = { [s]: 1 };
interface Box<T> { value: T; map<U>(f: (x: T) => U): Box<U> }
interface T { t: 1 }
type Takes<X> = <T>(a: T, b: X) => void;
type Hides<X> = (s: X) => void;
type Nest<N, A extends 0[] = []> = A["length"] extends N ? "end" : { n: Nest<N, [...A, 0]> };
type Pretty<X> = { [K in keyof X]: X[K] } & {};
type IsText<X> = { is: X extends string ? 1 : 2 };
type Keys<X extends PropertyKey> = { all: { [K in X]: 1 } };
interface Branded { readonly key: unique symbol }
interface Tree { kids: Tree[]; parent: Tree | null }
type Json = 1 | Json[] | { [key: string]: Json };
type Up<X> = { v: X; up: Up<[X]> };
`;

export const SOURCE = {
  main: MAIN,
  files: {
    "lib.ts": LIB,
    "far.ts": `export * from "./farther"; export * as inner from "./farthest";
      export type Holds = [Map<1, 2>];`,
    "farther.ts": "export interface Far { f: 1 }",
    "farthest.ts": "export interface Farthest { f: 2 }",
  },
};

/** Each line has a type, and after the arrow, how it is printed. `=` means as it is written. */
function cases(lines: string) {
  return lines
    .trim()
    .split("\n")
    .map((line) => line.split("  →  "))
    .map(([type, printed]) => ({ type, printed: printed === "=" ? type : printed }));
}

/** Types in the scope of `SOURCE`. */
export const PRINTED = cases(`
[N.M, N.E, N.E.a, (typeof N.E)["c d"], N.E | null, typeof N.K, typeof N.s, typeof N.K.s]  →  =
[N.Deep.Pair<1>, One, typeof N, typeof Symbol.iterator, Intl.Collator, typeof globalThis]  →  =
[R<{ a: 1; }>, Style]  →  =
[far.Far, far.inner.Farthest]  →  =
far.Holds  →  [globalThis.Map<1, 2>]
[Uses["other"], Uses["level"]]  →  [import("./lib").Other, import("./lib").Level.low]
Uses["levels"]  →  import("./lib").Level | null
UsesInner  →  [import("./lib").Outer]
[import("./lib").default]  →  =
UsesHidden  →  [{ h: 1; }, [[1, 1], [1, 1]]]
UsesChain  →  () => Chain /* not in scope */
UsesSecret  →  [Secret /* not in scope */]
UsesNode  →  () => Node_1 /* not in scope */
Tagged  →  { a: 2; } & { [_ in typeof import("./lib").tag]: 1; }
Id  →  string & { [brand /* not in scope */]: "id"; }
{ [s]: 1; [N.s]: 2; [Symbol.iterator]: 3; }  →  =
Record<typeof s, 1>  →  { [s]: 1; }
[typeof anonymous, InstanceType<typeof anonymous>]  →  [typeof anonymous, { x: number; }]
InstanceType<typeof closed>  →  closed /* not in scope */
ReturnType<typeof local>  →  { y: number; }
typeof pad  →  (width: number | undefined, text: string) => void
typeof pattern  →  ({ a }: { a: 1; }, [b]: [2]) => void
[typeof make]  →  [() => { again: typeof make; }]
Takes<T>  →  <T_1>(a: T_1, b: T) => void
Takes<1>  →  <T>(a: T, b: 1) => void
Hides<[typeof s]>  →  (s_1: [typeof s]) => void
<T>(a: T) => <T>(b: T) => T  →  =
<X>(x: X) => X extends [infer A extends string, ...(infer B)[]] ? [A, B] : keyof X  →  =
<X>(x: X) => X extends N.M | (() => infer R) ? R : never  →  =
<X>(x: X) => { -readonly [K in keyof X as Uppercase<K & string>]+?: N.M | undefined; }  →  =
<X>(x: X) => { [K in keyof (X & N.M)]: (X & N.M)[K]; }  →  =
[1e999, -1e999]  →  =
{ key: Branded["key"]; }  →  { key: ({ key: Branded["key"]; })["key"]; }
<X>(x: X) => IsText<X[keyof X]>["is"]  →  <X>(x: X) => X[keyof X] extends string ? 1 : 2 /* not writable: it distributes over unions */
<X>(x: X) => Keys<keyof X>["all"]  →  <X>(x: X) => { [K in keyof X]: 1; } /* not writable: it does not keep modifiers */
<X extends N.M>(x: X) => X  →  =
`);

const UNTYPED = `
export function greet(name, times = 1, last) {}
/** @param {string} [a]
 * @param {number} b */
export function gap(a, b) {}
/** @callback Done
 * @param {string} name
 * @param {number} [code]
 * @returns {void} */
export class Pool {
  /** @private */
  secret = 1;
}
`;

/** Types for which the compiler's own text means another type, or does not compile. */
export const MISPRINTED = {
  main: `
import * as js from "./untyped.js";
interface Read { (x: string): 1; new (): 1; m(x: "a"): 0; m(x: string): 1 }
interface Read { (x: string): 2; new (): 2; m(x: string): 2 }
interface Picks<T> { (x: string): 1; (x: T): 2 }
interface Replies extends Record<"1", 1> { 2: 1 }
type Same<T extends number> = T;
type Box<T extends string> = { v: T };
type Pair<T, K extends keyof T> = { both: [T, K] };
declare const texts: Record<"200", 1>, numbers: Record<200, 1>;
const spreads = [{ ...texts }, { ...numbers }] as const;
const mixed = { ...numbers, "1": 1 };
const assigned = () => {};
const seven = 7;
assigned[2] = 1; assigned["3"] = 1; assigned[seven] = 1;
declare const half = "\\uD83D";
enum Halves { "\\uD83D", other }
function renames({ a: b, c }: { a: 1; c: 2 }) {}
function first({ a }: { a: 1 } = { a: 1 }, last: 0) {}
function nested({ a: { b } = { b: 1 } }: { a?: { b: 1 } }) {}
function padded({ a: { b = 1 } } = { a: {} }) {}
function beyond([a = 1]: []) {}
function sound({ a: { b = 1 } }: { a: { b?: 1 } }, [, c]: [1, 2]) {}`,
  files: { "untyped.js": UNTYPED },
  options: { allowJs: true, noEmit: true },
};

/** Types in the scope of `MISPRINTED`. */
export const CORRECTED = cases(String.raw`
[Record<"200", 1>, Record<200, 1>, Record<"-1", 1>, Record<-1, 1>, Record<1e999, 1>]  →  [{ "200": 1; }, { 200: 1; }, { "-1": 1; }, { [-1]: 1; }, { 1e999: 1; }]
{ [-1]: 1; "-2": 1; 3: 1; "4": 1; }  →  =
[Partial<Record<"1", 1>>, Record<1 | string, 1>]  →  [{ "1"?: 1 | undefined; }, { [x: string]: 1; 1: 1; }]
[{ [K in 1 as ${"`${K}`"}]: 1 }, { [R in [1] as R[0]]: 1 }]  →  [{ "1": 1; }, { 1: 1; }]
[Pick<Replies, "1">, Record<"1", 1> & Record<2, 1>]  →  [{ "1": 1; }, { "1": 1; 2: 1; }]
typeof mixed  →  { "1": number; 200: 1; }
typeof assigned  →  { (): void; 2: number; "3": number; 7: number; }
typeof spreads  →  readonly [{ readonly "200": 1; }, { readonly 200: 1; }]
Read  →  { (x: string): 2; (x: string): 1; new (): 2; new (): 1; m(x: "a"): 0; m(x: string): 2; m(x: string): 1; }
Picks<"a">  →  { (x: string): 1; (x: ("a")): 2; }
{ (x: string): 1; (x: "a"): 2; }  →  =
{ (x: string): 1; (x?: "a"): 2; }  →  =
typeof js.greet  →  (name?: any, times?: number, last?: any) => void
typeof js.gap  →  (a: string | undefined, b: number) => void
js.Done  →  (name: string, code?: number | undefined) => void
js.Pool  →  =
<T>() => T extends [Same<infer N>] ? N : 0  →  <T>() => T extends [infer N extends number] ? N : 0
<T>() => T extends [Box<infer A>["v"], Box<infer B>] ? [A, B] : 0  →  <T>() => T extends [infer A extends string, Box<infer B>] ? [A, B] : 0
<T>() => T extends Pair<infer A, infer K>["both"] ? K : 0  →  <T>() => T extends [infer A, infer K extends keyof A /* not writable: its constraint is inferred too */] ? K : 0
typeof renames  →  ({ c }: { a: 1; c: 2; }) => void
typeof first  →  (pattern: { a: 1; } | undefined, last: 0) => void
typeof nested  →  (pattern: { a?: { b: 1; } | undefined; }) => void
typeof padded  →  (pattern?: { a: {}; }) => void
typeof beyond  →  (pattern: []) => void
({ a }?: { a: 1; }) => void  →  =
(a: 1, ...rest: [a: 2, new: 3, this: 4]) => void  →  (a: 1, a_1: 2, new_1: 3, this_1: 4) => void
[${"`a\\n\\r\\t\\\\${number}\\u2028`"}, { a: 1; }]  →  =
["\uD83D", ${"`\\uFFFD\\uD83D${number}\\uDE00`"}, (typeof Halves)["\uD83D"]]  →  ["\uD83D", ${"`\uFFFD\\uD83D${number}\\uDE00`"}, (typeof Halves)["\uD83D"]]
[{ [half]: 1 }, { '\u{d83e}': 2 }, Record<"\uDE00", 1>]  →  [{ "\uD83D": 1; }, { "\uD83E": 2; }, { "\uDE00": 1; }]
`);

/** More types that are only read back. */
export const OTHERS = [
  "Box<1>",
  "Tree",
  "Json",
  "Up<1>",
  "Uses",
  "Keyed",
  "typeof config",
  "[typeof config]",
  "keyof Uses",
  "Style & Tree",
  "<X>(x: X) => X extends string ? Nest<12> : { [K in keyof X]: Nest<12> }",
  "<X>(x: X) => Pretty<X>",
  "<X>(x: X) => IsText<X>",
  "(a?: 1, ...rest: [b?: 2, ...c: 3[]]) => void",
  "[a: string, b?: number, c?: 1 | undefined]",
  "<X>(x: X) => { [K in keyof X]?: 1 }",
  "{ get a(): 1; set a(given: 1 | 2); m?(): 1; new: 1; 0: 1; '1': 2; 'a b': 3 }",
  "(abstract new () => 1) & { a: 1 }",
  "(a: unknown, b: unknown) => asserts b is N.M",
];

const UI = `
export interface Style { color?: string }
export type Size = "s" | "l";
export type Reply<T> = { [K in keyof T]: T[K] };
export type Wrapped<T> = { data: T; status: Size };
export type WithId<T> = T & { id: 1 };
export interface Client<T> { get(): T }
export interface Wide<T = 0> { ${[..."abcdefghijklmn"].map((key) => `${key}?: T;`).join(" ")} }
export type WideFor<T> = Wide<T> & Style;
export interface Chained { on(): this; size: number }
export interface Callable { (): 1; size: number }
export declare class Emitter { private listeners; emit(): this }
`;

/** A project with one package, for --expand-own. */
export const APP = {
  main: `
import type * as ui from "ui";
interface Team { id: number }
interface User { team: Team; style: ui.Style }
type Role = "admin" | "guest";
interface Props extends ui.WideFor<1> { team: Team }
interface Generic<T> extends ui.Wide<T[]> { own: T }
interface Further extends Generic<Team> { more: 1 }
interface Narrower extends ui.Wide<number> { a: 1 }
interface Linked extends ui.Chained { size: 1 }
interface Called extends ui.Callable { size: 1 }
type Fewer<T> = Omit<ui.Wide<T>, "a">;
class Store extends (0 as never as typeof ui.Emitter) { user!: Team }
class Failure extends Error { code = 1 }
class Closed { private secret = 1 }
interface Fluent { self(): this }
type FluentList = Fluent & string[];
interface Tree { kids: Tree[] }`,
  files: { "node_modules/ui/index.d.ts": UI },
};

/** Types in the scope of `APP`, as --expand-own prints them. */
export const OWN = cases(`
User  →  { team: { id: number; }; style: ui.Style; }
[ui.Style, ui.Size, Partial<ui.Style>, Record<string, 1>, Date, Closed]  →  =
[ui.Size | null, Role | null]  →  [ui.Size | null, "admin" | "guest" | null]
[keyof Team, keyof ui.Wide<0>]  →  ["id", keyof ui.Wide<0>]
[ui.Reply<User>]  →  [{ team: { id: number; }; style: ui.Style; }]
[Pick<User, "team">]  →  [{ team: { id: number; }; }]
ui.Wrapped<Team>  →  { data: { id: number; }; status: ui.Size; }
ui.WithId<{ a: 1 }>  →  { a: 1; id: 1; }
[ui.Client<Team>, Promise<Role>]  →  [ui.Client<{ id: number; }>, Promise<"admin" | "guest">]
Team & ui.Style  →  { id: number; } & ui.Style
Props  →  ui.WideFor<1> & { team: { id: number; }; }
Omit<Props, "a">  →  Omit<ui.WideFor<1> & { team: { id: number; }; }, "a">
Generic<1 | 2>  →  ui.Wide<(1 | 2)[]> & { own: 1 | 2; }
Further  →  ui.Wide<{ id: number; }[]> & { more: 1; own: { id: number; }; }
Narrower  →  Omit<ui.Wide<number>, "a"> & { a: 1; }
Called  →  { (): 1; size: 1; }
Fewer<Team>  →  Omit<ui.Wide<{ id: number; }>, "a">
Store  →  ui.Emitter & { user: { id: number; }; }
Failure  →  Error & { code: number; }
Tree  →  { kids: Tree[]; }
FluentList  →  { self(): FluentList; } & string[]
<T>(a: T & Fluent) => 1  →  <T>(a: T & { self(): T & Fluent; }) => 1
`);
