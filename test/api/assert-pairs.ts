/** Declarations that the pairs below can name. */
export const declarations = `
interface Chain { next?: Chain; value: number }
interface Links { next?: Links; value: number }
interface Loose { next?: Loose; value: any }
type Spliced = { next?: Spliced } & { value: number };
type Json = null | string | Json[] | { [key: string]: Json };
type Data = null | string | Data[] | { [key: string]: Data };
type Tree = { kind: "leaf" } | { kind: "pair"; left: Tree; right: Tree } | { kind: "list"; items: Tree[] };
type Bush = { kind: "leaf" } | ({ kind: "pair"; left: Bush } & { right: Bush }) | { kind: "list"; items: Bush[] };
type Nest<N, Leaf, Depth extends 0[] = []> = { inner: Depth["length"] extends N ? Leaf : Nest<N, Leaf, [...Depth, 0]> };
type Wrap<N, Leaf, Depth extends 0[] = []> = { inner: Depth["length"] extends N ? Leaf : Wrap<N, Leaf, [...Depth, 0]> };
interface Fluent<T> { value: T; list(): Fluent<T[]>; box(): Fluent<{ boxed: T }>; map<U>(to: (from: T) => U): Fluent<U> }
type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;
type Tagged<Tag> = Tag extends unknown ? { tag: Tag } : never;
type Labelled<Tag> = Tag extends unknown ? { tag: Tag } : never;
type Both = { a: 1 } & { b: 2 };
interface Tag<in out T> { name: string }
declare class Vault { private key: string }
declare class Safe { private key: string }
declare class Locker<T> { private content: T }
declare const one: unique symbol;
declare const two: unique symbol;
declare enum Side { Left = 0, Right = 1 }
declare enum Hand { Left = 0, Right = 1 }
`;

const pairs = (text: string) => text.trim().split("\n");

export const equal = pairs(`
any  ~  any
never  ~  never
unknown  ~  unknown
true | false  ~  boolean
"x" | "y"  ~  "y" | "x"
Side  ~  Side.Left | Side.Right
Both  ~  { b: 2; a: 1 }
{ a: 1 } & { a: 1 }  ~  { a: 1 }
{ a: 1 } | { a: 1 }  ~  { a: 1 }
{ a?: 1 } & { readonly b: 2 }  ~  { a?: 1; readonly b: 2 }
{ in: { a: 1 } } & { in: { b: 2 } }  ~  { in: { a: 1; b: 2 } }
{ deep: [Both, ...Both[]] }  ~  { deep: [{ a: 1; b: 2 }, ...{ a: 1; b: 2 }[]] }
[1, Both?]  ~  [1, { a: 1; b: 2 }?]
[...1[], Both]  ~  [...1[], { a: 1; b: 2 }]
readonly Both[]  ~  ReadonlyArray<{ a: 1; b: 2 }>
Both | { c: 3 } | null  ~  null | { c: 3 } | { a: 1; b: 2 }
{ a: any } | { a: 1 }  ~  { a: 1 } | { a: any }
{ a?: 1 } | { b?: 1 }  ~  { b?: 1 } | { a?: 1 }
Promise<Both>  ~  Promise<{ a: 1; b: 2 }>
(value: Both) => Both  ~  (other: { a: 1; b: 2 }) => { a: 1; b: 2 }
{ run(): () => Both }  ~  { run: () => () => { a: 1; b: 2 } }
new (value: Both) => 1  ~  new (value: { a: 1; b: 2 }) => 1
(...args: [a: 1, b?: 2]) => void  ~  (a: 1, b?: 2) => void
(...args: never) => void  ~  (...rest: never) => void
(...args: any) => void  ~  (...rest: any) => void
<T>(a: T) => T  ~  <U>(b: U) => U
{ (a: 1): 1; (a: 2): 2 }  ~  { (b: 1): 1; (b: 2): 2 }
(a: unknown) => a is 1  ~  (b: unknown) => b is 1
[first: 1]  ~  [1]
Pick<{ a: 1; b: 2 }, "a">  ~  { a: 1 }
Record<string, 1>  ~  { [key: string]: 1 }
{ 1: 1 }  ~  { "1": 1 }
Record<Side, 1>  ~  { "0": 1; "1": 1 }
{ [one]: Both }  ~  { [one]: { a: 1; b: 2 } }
string & { brand: 1 }  ~  { brand: 1 } & string
1[] & { brand: 1 }  ~  1[] & { brand: 1 }
Map<string, { a: 1 }>  ~  Map<string, { a: 1 }>
{ at: Date; node: HTMLElement }  ~  { at: Date } & { node: HTMLElement }
Locker<{ a: 1 }>  ~  Locker<{ a: 1 }>
Chain  ~  Links
Chain  ~  Spliced
Json  ~  Data
Tree  ~  Bush
Nest<30, 1>  ~  Wrap<30, 1>
Fluent<{ a: 1 }>  ~  Fluent<{ a: 1 }>
Tagged<\`\${Digit}\${0 | 1 | 2}\`>  ~  Labelled<\`\${Digit}\${0 | 1 | 2}\`>
[\`\${Digit}\${Digit}\${Digit}\` | Both]  ~  [\`\${Digit}\${Digit}\${Digit}\` | { a: 1; b: 2 }]
`);

export const different = pairs(`
any  ~  unknown
any  ~  never
any  ~  string
any  ~  {}
never  ~  string
unknown  ~  {}
{}  ~  object
{}  ~  Object
{}  ~  () => void
{}  ~  new () => void
{}  ~  []
void  ~  undefined
null  ~  undefined
true  ~  boolean
1  ~  number
1 | 2  ~  1
\`a\${string}\`  ~  string
typeof one  ~  typeof two
Side  ~  0 | 1
Side  ~  number
Side  ~  Hand
string & { brand: 1 }  ~  string
string & { brand: 1 }  ~  string & { brand: any }
{ a: any }  ~  { a: string }
{ a: any }  ~  { a: unknown }
{ a: never }  ~  { a: 1 }
{ a: any } & { b: 2 }  ~  { a: 1; b: 2 }
{ a?: 1 }  ~  {}
{ a?: 1 }  ~  { b?: 1 }
{ a?: 1 }  ~  { a: 1 | undefined }
{ readonly a: 1 }  ~  { a: 1 }
{ in: { readonly a: 1 } & { b: 2 } }  ~  { in: { a: 1; b: 2 } }
{ [one]: any }  ~  { [one]: 1 }
{ 1: any }  ~  { "1": 1 }
Record<string, 1>  ~  {}
Record<string, any>  ~  Record<string, 1>
Record<string, 1>  ~  Record<number, 1>
{ readonly [key: string]: 1 }  ~  { [key: string]: 1 }
{ [key: string]: unknown; a: any }  ~  { [key: string]: unknown; a: 1 }
{ [key: string]: unknown; [key: \`a\${string}\`]: any }  ~  { [key: string]: unknown; [key: \`a\${string}\`]: 1 }
{ a: 1 } | { a: 1; b: 2 }  ~  { a: 1 }
{ a: any } | { a: 1 }  ~  { a: 1 }
{ a: any } | { b: 1 }  ~  { a: 1 } | { b: 1 }
{ a: 1 | 2 }  ~  { a: 1 } | { a: 2 }
{ a: 1 } | 1  ~  1
any[]  ~  1[]
never[]  ~  []
readonly 1[]  ~  1[]
readonly [1]  ~  [1]
[1, 2]  ~  [2, 1]
[1, 2?]  ~  [1] | [1, 2]
[1, any?]  ~  [1, 2?]
[any, ...any[]]  ~  [any, ...1[]]
[any?, ...1[]]  ~  [1?, ...1[]]
[...any[], any]  ~  [...any[], 1]
[...1[], 1]  ~  [...1[], 1, 1]
1[] & { brand: 1 }  ~  1[]
any[] & { brand: 1 }  ~  1[] & { brand: 1 }
Promise<any>  ~  Promise<string>
Promise<1>  ~  PromiseLike<1>
Map<string, any>  ~  Map<string, 1>
Set<any>  ~  Set<1>
Function  ~  () => void
() => void  ~  (a: string) => void
() => void  ~  (a?: string) => void
() => void  ~  () => undefined
() => any  ~  () => 1
(a: any) => void  ~  (a: 1) => void
(...a: any[]) => void  ~  (...a: 1[]) => void
(a?: string) => void  ~  (a: string | undefined) => void
{ run(a: 1): void }  ~  { run(a: number): void }
(this: Date) => void  ~  () => void
{ make(): (this: Date) => void }  ~  { make(): () => void }
(a: unknown) => a is string  ~  (a: unknown) => boolean
(a: unknown) => asserts a  ~  (a: unknown) => void
<T>(a: T) => void  ~  (a: unknown) => void
<T extends string>(a: T) => T  ~  <T>(a: T) => T
{ (a: 1): 1; (a: 2): 2 }  ~  (a: 2) => 2
{ (a: any): 1; (a: 2): 2 }  ~  { (a: 1): 1; (a: 2): 2 }
(() => 1) & (() => 2)  ~  (() => 2) & (() => 1)
{ (): void; extra?: 1 }  ~  () => void
new () => 1  ~  () => 1
new () => any  ~  new () => 1
abstract new () => 1  ~  new () => 1
Vault  ~  Safe
Vault  ~  {}
Locker<any>  ~  Locker<1>
{ in: Vault[] }  ~  { in: Safe[] }
Chain  ~  Loose
Nest<30, 1>  ~  Nest<30, 2>
Nest<12, any>  ~  Wrap<12, 1>
Nest<12, Vault>  ~  Wrap<12, Safe>
() => Nest<12, 1>  ~  () => Wrap<12, 2>
Fluent<any>  ~  Fluent<1>
Tag<any>  ~  Tag<string>
{ run(a: Tag<1>): void }  ~  { run(a: Tag<2>): void }
`);

/** Too deep to compare, so both `Assert` and `Refute` fail. */
export const unanswered = pairs(`
Nest<52, 1>  ~  Wrap<52, 2>
`);
