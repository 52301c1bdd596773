// Pairs that random types are unlikely to hit.

export const DECLARATIONS = `
interface User { id: 1 }
interface Grows<T> { value: T; more: Grows<[T]> }
interface Swells<T> { value: T; more: Swells<[T]> }
interface Leaps<T> { value: T; more: { value: [T]; more: Leaps<[[T]]> } }
interface Shifted<T> { value: [T]; more: Shifted<[T]> }
interface Drifts<T> { value: T extends [[[[[unknown]]]]] ? 0 : T; more: Drifts<[T]> }
type Endless<T> = { value: T; more: Endless<[T]> };
type Ceaseless<T> = { value: T; more: Ceaseless<[T]> };
type Fluent<T> = { value: T } & { or<U>(other: U): Fluent<T | U> };
interface Later<T> { then<A = T, B = never>(to: (value: T) => A): Later<A | B> }
interface Soon<T> { then<A = T, B = never>(to: (value: T) => A): Soon<A | B> }
type Deep<T> = T extends object ? { [K in keyof T]: Deep<T[K]> } : T;
type IsRecord<T> = T extends Record<string, unknown> ? 1 : 2;
type Marked<T> = { [K in keyof T]: [IsRecord<T[K]>, Marked<T[K]>] };
interface Probe<T> { is(): IsRecord<T> }
type Tree<Leaf, Path extends unknown[] = []> = Path["length"] extends 7
  ? (Path extends 1[] ? Leaf : 0)
  : { left: Tree<Leaf, [...Path, 0]>; right: Tree<Leaf, [...Path, 1]> };
type Trailing = [...string[], string];
interface HasTrailing extends Trailing {}
interface Strings extends Array<string> {}
interface Tag<in out T> { name: string }
interface Source<out T> { name: string }
type Label<in out T> = { name: string };
interface Merged { (x: string): 1; new (x: string): 1; read(x: string): 1 }
interface Merged { (x: string): 2; new (x: string): 2; read(x: string): 2 }
interface Repeated { (x: string): 1 }
interface Repeated { (x: string): 1 }
declare class Gauge { get level(): 1; private set level(value: 1) }
declare class Dial { get level(): 1; set level(value: 1) }
type Letter = "a";
interface Unused<T> { name: string }
interface Schema<T> { value: T; with<R extends {}>(meta: R extends 0 ? this & R : 0): this }
interface Routes<T> { add<R>(route: R): Routes<[T, R]> }
interface Self { self(): this }
interface Fixed { self(): Fixed }
declare class Made { constructor() }
declare class MadeInside { private constructor() }
function destructured({ a }: { a?: 1 } = {}, b: 2) {}
function outer<T>(value: T) {
  type Inner<U> = { next: Inner<[U]>; leaf: U extends [[[0]]] ? T : 0 };
  return null! as Inner<0>;
}
`;

const pairs = (text: string) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.split("  ~  "));

export const PAIRS = {
  same: pairs(`
Grows<{ a: 1 }>  ~  Grows<{ a: 1 }>
Grows<{ a: 1 }>  ~  Swells<{ a: 1 }>
Grows<User>  ~  Swells<{ id: 1 }>
Endless<{ a: 1 }>  ~  Endless<{ a: 1 }>
Endless<1>  ~  Ceaseless<1>
Endless<1>  ~  Grows<1>
Grows<1>  ~  Leaps<1>
Fluent<User>  ~  Fluent<{ id: 1 }>
Later<User>  ~  Soon<{ id: 1 }>
Promise<User>  ~  Promise<{ id: 1 }>
<T>(a: T) => Deep<T>  ~  <U>(b: U) => Deep<U>
<T>() => Tree<{ a: 1 }>  ~  <U>() => Tree<{ a: 1 }>
<T, K extends keyof T>() => Pick<T, K>  ~  <T, K extends keyof T>() => { [P in K]: T[P] }
Strings  ~  string[]
HasTrailing  ~  Trailing
[...1[], 2] & { a: 1 } & { b: 2 }  ~  { b: 2; a: 1 } & [...1[], 2]
Unused<1>  ~  Unused<2>
Label<{ a: 1 }>  ~  Label<{ a: 1 }>
Repeated  ~  { (x: string): 1; (x: string): 1 }
{ a: 1 } & ThisType<User>  ~  ThisType<{ id: 1 }> & { a: 1 }
Dial  ~  { level: 1 }
<T>() => Partial<T>  ~  <T>() => { [K in keyof T]?: T[K] }
Self  ~  Fixed
Schema<User>  ~  Schema<{ id: 1 }>
Schema<User> & { a: 1 } & { b: 2 }  ~  { a: 1; b: 2 } & Schema<{ id: 1 }>
typeof destructured  ~  (a: { a?: 1 } | undefined, b: 2) => void
{ a: Typo }  ~  { a: Typo }
{ a: Typo }  ~  { a: any }
`),
  different: pairs(`
Trailing  ~  string[]
{ f(a: HasTrailing): void }  ~  { f(a: Strings): void }
{ f(a: Trailing & { x: 1 }): void }  ~  { f(a: string[] & { x: 1 }): void }
[1, ...2[]] & { x: 1 }  ~  [1, ...(1 | 2)[]] & { x: 1 }
<T>(a: T) => Tree<"a">  ~  <T>(a: T) => Tree<"b">
Grows<1>  ~  Drifts<1>
Grows<1>  ~  Swells<2>
Probe<User>  ~  Probe<{ id: 1 }>
Marked<{ a: { b: { c: User } } }>  ~  Marked<{ a: { b: { c: { id: 1 } } } }>
{ f(a: Source<1>): void }  ~  { f(a: Source<1 | 2>): void }
Schema<1> & { value: any }  ~  { value: 1 } & Schema<1>
Schema<1> & { a: 1 }  ~  { a: 1 } & Schema<2>
Routes<1>  ~  Routes<2>
Tag<any>  ~  Tag<string>
Gauge  ~  Dial
<T>() => Pick<T, keyof T>  ~  <T>() => { [K in keyof T]: T[K] }
Label<1>  ~  Label<2>
{ a: 1 } & ThisType<1>  ~  { a: 1 } & ThisType<2>
{ a: 1 } & ThisType<1>  ~  { a: 1 }
ThisType<1>  ~  {}
ThisType<1> & ThisType<2>  ~  ThisType<2> & ThisType<1>
Merged["read"]  ~  { (x: string): 1; (x: string): 2 }
Merged["read"]  ~  { (x: string): 2; (x: string): 1 }
Merged  ~  { (x: string): 1; (x: string): 2; new (x: string): 1; new (x: string): 2; read: Merged["read"] }
{ (x: string): 1; (x: "a"): 2 }  ~  { (x: string): 1; (x: Letter): 2 }
{ f(a: Self & { x: 1 }): void }  ~  { f(a: Fixed & { x: 1 }): void }
{ f(a: typeof Made): void }  ~  { f(a: typeof MadeInside): void }
<T>() => Record<keyof T, 1>  ~  <T>() => { [K in keyof T]: 1 }
ReturnType<typeof outer<1>>  ~  ReturnType<typeof outer<2>>
{ a: Typo; b: 1 }  ~  { a: 1; b: 2 }
{ a: "x" }  ~  { a: "\\"x\\"" }
{ a: "\\uD800" }  ~  { a: "\\uD801" }
{ a: "${"x".repeat(400)}1" }  ~  { a: "${"x".repeat(400)}2" }
`),
  unresolved: pairs(`
Grows<[1]>  ~  Shifted<1>
{ a: Typo }  ~  { a: Other }
{ a: Typo } | { b: 1 } | 1  ~  { a: 1 } | { b: 1 } | 1
{ a: 1["nope"] }  ~  { a: 2["nope"] }
`),
};

export const PATHS = [
  ["{ a: 1 }", "{ toString(): string; b: 1 }", "b: is missing"],
  ["() => { a: 1 }", "() => { a: 2 }", "(return).a: 1 is not assignable to 2"],
  ["(a: { b: 1 }) => 1", "(a: { b: 2 }) => void", "(parameter a).b: 2 is not assignable to 1"],
  ["{ a: 1; b: 2 }", "Record<string, 1>", "b: 2 is not assignable to 1"],
  ["Record<string, 2>", "Record<string, 1>", "[string]: 2 is not assignable to 1"],
  [
    '{ kind: "b"; size: 1 }',
    '{ kind: "a" } | { kind: "b"; size: 2 }',
    "size: 1 is not assignable to 2",
  ],
  [
    "{ a: [Typo] }",
    "{ a: [1] }",
    "a[0]: the compiler could not compute this type, and carries on with any",
  ],
];
