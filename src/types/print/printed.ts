import type { Type } from "../../compiler/checker.ts";
import { tokenize } from "../tree/parse.ts";
import { nest, type Part, render, type Token, type Tree } from "../tree/tree.ts";

/** How tightly a printed type binds, loosest first. */
export const Binding = {
  conditional: 0,
  function: 1,
  union: 2,
  intersection: 3,
  /** `keyof T`, `typeof x`, `readonly T[]` and `infer T`. */
  operator: 4,
  primary: 5,
} as const;

/** A type, or a piece of one, as the walk has built it. What it is built from decides its facts. */
export interface Printed {
  parts: Tree;
  binding: number;
  /** A part has a comment such as `not in scope`, so it does not read back as the type. */
  marked: boolean;
  /** Its free type parameters, and the names in it that could be hidden: `User`, `typeof a`. */
  mentions: ReadonlySet<Type | string>;
}

/** A string is syntax, or a name that nothing can hide. False and undefined are left out. */
export type Piece = Printed | string | false | undefined;

const NOTHING: Printed["mentions"] = new Set();

export function textOf({ parts }: Printed): string {
  return render(parts);
}

export function token(kind: Token["kind"], text: string): Printed {
  return { parts: [{ kind, text }], binding: Binding.primary, marked: false, mentions: NOTHING };
}

/** The pieces in a row. Their brackets must be balanced as a whole. */
export function joined(pieces: readonly Piece[], binding: number = Binding.primary): Printed {
  const parts: Part[] = [];
  let marked = false;
  let mentions: Set<Type | string> | undefined;

  for (const piece of pieces) {
    if (!piece) continue;
    for (const part of typeof piece === "string" ? tokenize(piece) : piece.parts) parts.push(part);
    if (typeof piece === "string") continue;

    marked ||= piece.marked;
    for (const each of piece.mentions) mentions = (mentions ?? new Set()).add(each);
  }
  return { parts: nest(parts), binding, marked, mentions: mentions ?? NOTHING };
}

const tokenized = new WeakMap<TemplateStringsArray, Printed[]>();

/** `joined` as a template: code`${element}[]`. */
export function code(texts: TemplateStringsArray, ...pieces: Piece[]): Printed {
  const fixed = tokenized.get(texts) ?? texts.map(syntax);
  tokenized.set(texts, fixed);

  const all: Piece[] = [fixed[0]];
  for (const [at, piece] of pieces.entries()) all.push(piece, fixed[at + 1]);
  return joined(all);
}

/** A text whose brackets need not be balanced, to stand among the pieces of `joined`. */
function syntax(text: string): Printed {
  return { parts: tokenize(text), binding: Binding.primary, marked: false, mentions: NOTHING };
}

export function separated(items: readonly Piece[], separator: string): Printed {
  const between = items.length > 1 && syntax(separator);
  const all: Piece[] = [];
  for (const item of items) all.push(all.length > 0 && between, item);
  return joined(all);
}

function withBinding(binding: number, printed: Printed): Printed {
  return { ...printed, binding };
}

/** `keyof X`, `typeof x` and their kin. */
export function operator(keyword: string, operand: Piece): Printed {
  return joined([keyword, " ", operand], Binding.operator);
}

/** The type, in parentheses if it binds less tightly than its place needs. */
export function within(printed: Printed, needed: number): Printed {
  return printed.binding < needed ? code`(${printed})` : printed;
}

/** `Name<A, B>`, or the name alone if there are no arguments. */
export function applied(name: Printed, typeArguments: readonly Printed[]): Printed {
  return typeArguments.length > 0 ? code`${name}<${separated(typeArguments, ", ")}>` : name;
}

/** A union or an intersection. As the compiler does, it brackets an intersection in a union. */
export function combined(members: readonly Printed[], kind: "union" | "intersection"): Printed {
  if (members.length === 1) return members[0] as Printed;

  const level = Binding[kind];
  const items = members.map((each) =>
    each.binding === level ? each : within(each, Binding.operator),
  );
  return withBinding(level, separated(items, kind === "union" ? " | " : " & "));
}

export function mentioning(printed: Printed, mentioned: Iterable<Type | string>): Printed {
  return { ...printed, mentions: new Set([...printed.mentions, ...mentioned]) };
}

/** The type with a comment that says why it does not read back. */
export function notWritable(printed: Printed, why: string): Printed {
  return withMark(printed, `not writable: ${why}`);
}

export function notInScope(printed: Printed): Printed {
  return withMark(printed, "not in scope");
}

function withMark(printed: Printed, reason: string): Printed {
  return { ...joined([printed, ` /* ${reason} */`], printed.binding), marked: true };
}
