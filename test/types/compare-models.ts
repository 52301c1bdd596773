// Random types as trees, and their texts. Every leaf is a literal of its own, so no two parts can merge into one.
import fc from "fast-check";

export interface Model {
  kind: keyof typeof KINDS | "leaf";
  parts: Model[];
  /** Three switches, which each kind reads in its own way. */
  flags: boolean[];
}

/** `other` asks for another spelling of the same type. `id` is unique, for the names of type parameters. */
type Spell = (parts: string[], flags: boolean[], other: boolean, id: number) => string;

const when = (flag: boolean, text: string) => (flag ? text : "");
const ordered = (items: string[], other: boolean) => (other ? items.toReversed() : items);

/** How many of the flags count, and the spelling. */
const KINDS = {
  object: [
    2,
    ([a, b], [readonly, optional], other) => {
      const members = [`${when(readonly, "readonly ")}a: ${a}`, `b${when(optional, "?")}: ${b}`];
      return other ? `({ ${members[1]} } & { ${members[0]} })` : `{ ${members.join("; ")} }`;
    },
  ],
  index: [
    2,
    ([a, b], [readonly, numeric], other) =>
      `{ ${when(readonly, "readonly ")}[${other ? "k" : "key"}: ${numeric ? "number" : "string"}]: [${a}, ${b}] }`,
  ],
  union: [
    1,
    ([a, b], [nullable], other) =>
      `(${ordered([`[${a}]`, `{ b: ${b} }`], other).join(" | ")}${when(nullable, " | null")})`,
  ],
  array: [
    1,
    ([a, b], [readonly], other) =>
      other
        ? `${when(readonly, "Readonly")}Array<[${a}, ${b}]>`
        : `(${when(readonly, "readonly ")}[${a}, ${b}][])`,
  ],
  tuple: [
    2,
    ([a, b], [readonly, optional], other) =>
      `(${when(readonly, "readonly ")}${other ? `[a: ${a}, b${when(optional, "?")}: ${b}]` : `[${a}, (${b})${when(optional, "?")}]`})`,
  ],
  function: [
    3,
    ([a, b], [constructs, optional, more], other) => {
      const parameters = `${other ? "x" : "a"}${when(optional, "?")}: ${a}${when(more, ", ...rest: 0[]")}`;
      return `(${when(constructs, "new ")}(${other ? `...all: [${parameters}]` : parameters}) => ${b})`;
    },
  ],
  method: [
    2,
    ([a, b], [bound, asserts], other) => {
      const [list, result] = [
        `(${when(bound, "this: Date, ")}a: unknown, b: ${a})`,
        `${when(asserts, "asserts ")}a is ${b}`,
      ];
      return other ? `{ run: ${list} => ${result} }` : `{ run${list}: ${result} }`;
    },
  ],
  overloads: [
    1,
    ([a, b], [swapped], other) => {
      const signatures = ordered([`(a: "a"): ${a}`, `(a: "b"): ${b}`], swapped);
      return other ? `({ ${signatures.join(" } & { ")} })` : `{ ${signatures.join("; ")} }`;
    },
  ],
  generic: [
    3,
    ([a, b], [constant, crossed, conditional], other, id) => {
      const [t, u] = other ? [`X${id}`, `Y${id}`] : [`T${id}`, `U${id}`];
      const picked = crossed ? u : t;
      const result = conditional ? `${picked} extends 0 ? ${b} : ${picked}` : `[${picked}, ${b}]`;
      return `(<${when(constant, "const ")}${t}, ${u} extends [${a}]>(a: ${t}, b: ${u}) => ${result})`;
    },
  ],
  instance: [
    1,
    ([a, b], [sealed], other) => `${sealed ? "Sealed" : other ? "Twin" : "Pair"}<${a}, ${b}>`,
  ],
} satisfies Record<string, [number, Spell]>;

export const DECLARATIONS = `
interface Pair<A, B> { a: A; b: B; next?: Pair<A, B> }
interface Twin<A, B> { next?: Twin<A, B>; b: B; a: A }
declare class Sealed<A, B> { private a: A; b: B; next?: Sealed<A, B> }`.replaceAll("\n", " ");

const flags = fc.array(fc.boolean(), { minLength: 3, maxLength: 3 });
const leaf = fc.record({
  kind: fc.constant("leaf"),
  parts: fc.constant([]),
  flags,
}) as fc.Arbitrary<Model>;

export function models(depth: number): fc.Arbitrary<Model> {
  const part = depth > 1 ? fc.oneof(leaf, models(depth - 1)) : leaf;
  return fc.record({
    kind: fc.constantFrom(...Object.keys(KINDS)),
    parts: fc.tuple(part, part),
    flags,
  }) as never;
}

/** The text of a type. `respell` says which nodes, by their number, get their other spelling. */
export function spell(root: Model, respell: (id: number) => boolean = () => false): string {
  let count = 0;
  function text({ kind, parts, flags }: Model): string {
    const id = ++count;
    if (kind === "leaf")
      return flags[0] && flags[1] ? "any" : flags[0] ? `"${id}"` : flags[1] ? `${id}n` : `${id}`;
    return KINDS[kind][1](parts.map(text), flags, respell(id), id);
  }
  return text(root);
}

/** Every type that is one switch away. */
export function mutations(model: Model): Model[] {
  const switches = model.kind === "leaf" ? 2 : KINDS[model.kind][0];
  return [
    ...Array.from({ length: switches }, (_, at) => ({
      ...model,
      flags: model.flags.with(at, !model.flags[at]),
    })),
    ...model.parts.flatMap((part, at) =>
      mutations(part).map((each) => ({ ...model, parts: model.parts.with(at, each) })),
    ),
  ];
}
