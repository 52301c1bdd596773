// Random types, and for each the types that are one small change away. A change need not make a
// difference (`any | 1` is `any | 2`), so it takes the compiler to say what to expect of a pair.
import fc from "fast-check";

export const DECLARATIONS = `
enum Side { Left, Right }
enum Hand { Left, Right }
enum Word { A = "a", One = "1" }
enum Term { A = "a" }
declare const one: unique symbol;
declare const two: unique symbol;
interface Open<A, B> { a: A; b: B }
declare class Private<A, B> { private a: A; b: B }
declare class AlsoPrivate<A, B> { private a: A; b: B }
declare class Protected<A, B> { protected a: A; b: B }
declare class Made { constructor(); static id: 1 }
declare class MadeInside { private constructor(); static id: 1 }
declare class MadeByHeirs { protected constructor(); static id: 1 }
declare abstract class NeverMade { static id: 1 }
interface Tag<in out T> { name: string }
type Label<in out T> = { name: string };
interface Source<out T> { name: string }
interface Chain<T> { value: T; map<U>(to: (from: T) => U): Chain<U> }
interface Twine<T> { value: T; map<U>(to: (from: T) => U): Twine<U> }
interface Knot<T> { value: T; map<U>(to: (from: T) => U): Knot<U[]> }
`;

/** A change swaps a form for another of its family. `$1` and `$2` are types, and `#` is a number. */
const LEAVES = [
  ["1", "2", "1n", '"1"', "number", "any", "never"],
  ["string", "unknown", "{}", "object", "`a${string}`", "`a${number}`", "Uppercase<string>"],
  ["true", "boolean", "undefined", "void", "null"],
  ["Side", "Hand", "Side.Left", "0 | 1"],
  ["typeof one", "typeof two", "symbol"],
  ["typeof Made", "typeof MadeInside", "typeof MadeByHeirs", "typeof NeverMade"],
];

const BRANCHES = [
  [
    "[$1, $2]",
    "[$1, $2?]",
    "[$1, ...$2[]]",
    "[...$1[], $2]",
    "[$1?, ...$2[]]",
    "readonly [$1, $2]",
  ],
  [
    "$1[]",
    "[...$1[], $1]",
    "[$1, ...$1[]]",
    "[$1, ...$1[], $1]",
    "readonly $1[]",
    "[$1?, ...$1[]]",
  ],
  ["[...$1[], $2] & { x: 1 }", "[...$2[], $1] & { x: 1 }", "($1 | $2)[] & { x: 1 }"],
  ["{ a: $1; b: $2 }", "{ a: $1; b?: $2 }", "{ readonly a: $1; b: $2 }", "{ a: $1; [one]: $2 }"],
  [
    "{ [k: string]: $1 }",
    "{ [k: number]: $1 }",
    "{ [k: symbol]: $1 }",
    "{ [k: `a${string}`]: $1 }",
  ],
  ["{ [k: number]: $1 }", "{ readonly [k: number]: $1 }", "{ [k: number]: $1; [k: symbol]: $2 }"],
  ["$1 | $2", "$1 | [$2]", "[$1] | [$2]", "[$1 | $2]", "{ a: $1 } | { a: $2 }"],
  ["string & { a: $1 }", "number & { a: $1 }", "string & { a?: $1 }", "object & { a: $1 }"],
  ["(a: $1) => $2", "(a?: $1) => $2", "(...a: $1[]) => $2", "(a: $1, b?: 1) => $2", "() => $2"],
  ["(...a: [...$1[], $2]) => 1", "(...a: ($1 | $2)[]) => 1", "(...a: [$1] | [$2, 1]) => 1"],
  ["{ f(a: $1): $2 }", "{ f(a: $1 | 0): $2 }", "{ f?(a: $1): $2 }", "{ f(this: Date, a: $1): $2 }"],
  ["(this: $1) => $2", "(this: [$1]) => $2", "(self: $1) => $2"],
  ["new (a: $1) => $2", "abstract new (a: $1) => $2", "{ new (a: $1): $2; (a: $1): $2 }"],
  ["(a: any, b: any) => a is $1", "(a: any, b: any) => b is $1", "(a: any, b: any) => boolean"],
  ["(a: any) => asserts a is $1", "(a: any) => asserts a", "(a: any) => void"],
  ["{ (a: 1): $1; (a: 2): $2 }", "{ (a: 2): $2; (a: 1): $1 }", "{ (a: 2): $2 }"],
  ["<T# extends $1>(a: T#) => $2", "<T#>(a: T#) => $2", "<T# = $1>(a: T#) => $2"],
  ["<T#, U#>(a: T#, b: U#) => [T#, $1]", "<T#, U#>(a: T#, b: U#) => [U#, $1]"],
  ["<T#>() => T# extends $1 ? $2 : 0", "<T#>() => [T#] extends [$1] ? $2 : 0"],
  ["<T#>() => keyof T# | $1", "<T#>() => T#[keyof T#] | $1", "<T#>() => (T# & {}) | $1"],
  ["<T#>() => { [K in keyof T#]: $1 }", "<T#>() => { [K in keyof T#]?: $1 }"],
  ["<T# extends 0[]>() => [...T#, $1]", "<T# extends 0[]>() => [$1, ...T#]"],
  ["Open<$1, $2>", "Private<$1, $2>", "AlsoPrivate<$1, $2>", "Protected<$1, $2>"],
  ["Promise<$1>", "PromiseLike<$1>", "Set<$1>", "ReadonlySet<$1>", "Map<$1, $2>"],
  ["Tag<$1>", "Tag<[$1]>", "Source<$1>", "Source<$1 | 0>"],
  ["Label<$1>", "Label<[$1]>"],
  ["Chain<$1>", "Twine<$1>", "Knot<$1>"],
];

interface Tree {
  family: string[];
  form: string;
  parts: Tree[];
}

function trees(depth: number): fc.Arbitrary<Tree> {
  const from = (families: string[][], parts: fc.Arbitrary<Tree[]>) =>
    fc
      .tuple(fc.constantFrom(...families), fc.nat(), parts)
      .map(([family, pick, parts]) => ({ family, form: family[pick % family.length], parts }));
  const leaf = from(LEAVES, fc.constant([]));
  if (depth === 0) return leaf;

  const part = fc.oneof(leaf, trees(depth - 1));
  return from(BRANCHES, fc.tuple(part, part));
}

function spell({ form, parts }: Tree, level = 0): string {
  return form
    .replaceAll("#", String(level))
    .replace(/\$([12])/g, (_, place) => `(${spell(parts[place - 1], level + 1)})`);
}

function mutations(tree: Tree): Tree[] {
  const swapped = tree.family.filter((form) => form !== tree.form);
  const changedInside = tree.parts.flatMap((part, at) =>
    tree.form.includes(`$${at + 1}`)
      ? mutations(part).map((each) => tree.parts.with(at, each))
      : [],
  );
  return [
    ...swapped.map((form) => ({ ...tree, form })),
    ...changedInside.map((parts) => ({ ...tree, parts })),
  ];
}

/** `count` random types, each as its text and the texts of its mutations. */
export function sampleTypes(seed: number, count: number, depth = 2) {
  return fc.sample(trees(depth), { seed, numRuns: count, unbiased: true }).map((tree) => ({
    text: spell(tree),
    mutations: mutations(tree).map((each) => spell(each)),
  }));
}

/** Every two forms of each family, with plain parts. */
export function everySwap(): [string, string][] {
  const fill = (form: string) => form.replaceAll("#", "").replace(/\$([12])/g, "$1");
  return [...LEAVES, ...BRANCHES].flatMap((family) =>
    family.flatMap((form, at) =>
      family.slice(at + 1).map((other): [string, string] => [fill(form), fill(other)]),
    ),
  );
}

/** The spellings of three keys: as a string, as a number, and as a member of an enum. */
const KEYS = [
  ['"a"', "Word.A", "Term.A"],
  ["1", '"1"', "Side.Right", "Hand.Right", "Word.One"],
  ["0", "Side.Left"],
];

/** Random pairs of objects whose keys are spelled in any way, and whether they are the same. */
export function keyedPairs(seed: number, count: number) {
  const spelled = fc.constantFrom(...KEYS).chain((key) => {
    const spelling = fc.constantFrom(...key);
    return fc.tuple(spelling, spelling);
  });
  const value = fc.constantFrom("1", "1", "never", "unknown");
  const place = fc.constantFrom("$", "$ | { z: 1 }", "[$]", "() => $", "$ & { z: 1 }");
  const form = fc.constantFrom("Record<K, V>", "{ [P in K]: V }", "{ [P in K | 'y']: V }");
  const pairs = fc.tuple(spelled, fc.tuple(value, value), place, form);
  return fc.sample(pairs, { seed, numRuns: count }).map(([keys, values, where, written]) => ({
    pair: keys.map((key, at) =>
      where.replace("$", written.replace("K", key).replace("V", values[at])),
    ),
    same: values[0] === values[1],
  }));
}

/** Declares a type that asks the compiler's own identity relation. */
export const IDENTICAL = `type Identical<A, B> =
  (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;`;
