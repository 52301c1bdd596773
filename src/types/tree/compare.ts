// The one comparer of printed types. Two trees count as the same if they have the same normal form.
import { isReserved } from "../../quote.ts";
import { parse, tokenize } from "./parse.ts";
import { stringValue } from "./strings.ts";
import { brackets, isBrackets, type Part, render, type Tree, tokenText } from "./tree.ts";

/** What a comparison overlooks, beyond white space, separators and how strings are quoted. */
export interface Overlooked {
  /**
   * Comments, quotes around keys, and the order of union members and properties. Overloads, tuple
   * elements and intersections keep their order, which has a meaning.
   */
  order?: boolean;
  /** The valid names of parameters, and the arguments and brackets that a compiler leaves out. */
  compilerHabits?: boolean;
  /** `Array<T>` for `T[]`, `ReadonlyArray<T>` for `readonly T[]`, and `| undefined` said twice. */
  synonyms?: boolean;
}

/** What binds less tightly than `|`, and so ends a union. */
const ENDS_UNION = new Set([",", ";", ":", "?", "=", "=>", "...", "extends", "is", "in", "as"]);

/** Words that need something after them, so that a line break there does not end a member. */
const PREFIXES = /^(readonly|keyof|typeof|infer|unique|new|abstract|asserts|extends|is|get|set)$/;

/** Words that can stand before a member's key. */
const MODIFIERS = /^(readonly|get|set)$/;

/** Since 5.6, the compiler leaves out the last two arguments of these where they are `any`. */
const ITERABLES = /^(Async)?Iterable(Iterator)?$/;

/** A name after `typeof`, or in a computed key. A parameter of that name would hide it. */
const VARIABLE = /typeof ([\p{ID_Continue}$]+)|\[([\p{ID_Continue}$]+)[.\]]/gu;

/** A pattern with a default value, a renaming or a computed key, which a type cannot have. */
const INVALID_PATTERN = /=|: [^{[]|\]:/;

/** A text in a form that is the same in whatever order its unions and properties are. */
export function canonical(text: string): string {
  return normalForm(parse(text), { order: true });
}

export function areAlike(a: Tree, b: Tree, overlooked: Overlooked): boolean {
  if (render(a) === render(b)) return true;

  const uses = overlooked.compilerHabits ? [...render([...a, ...b]).matchAll(VARIABLE)] : [];
  const variables = new Set(uses.map(([, queried, key]) => queried ?? key));
  return normalForm(a, overlooked, variables) === normalForm(b, overlooked, variables);
}

/** `variables` are the names that a parameter could hide. */
export function normalForm(
  tree: Tree,
  { order, compilerHabits, synonyms }: Overlooked,
  variables: ReadonlySet<unknown> = new Set(),
): string {
  const isShown = ({ kind }: Part): boolean => kind !== "space" && !(order && kind === "comment");

  /** `around` is the bracket that the parts stand in. */
  function sequence(all: Tree, around: string): string {
    const parts = (synonyms ? withGenericArrays(all) : all).filter(isShown);
    if (tokenText(parts.at(-1)) === ",") parts.pop();
    const names = compilerHabits && around === "(" ? parameterNames(parts, variables) : undefined;

    const pieces: string[] = [];
    let union: string[][] = [[]];
    for (const [at, part] of parts.entries()) {
      const text = tokenText(part);
      if (ENDS_UNION.has(text)) {
        pieces.push(unionText(union), text);
        union = [[]];
      } else if (text === "|") union.push([]);
      else union.at(-1)?.push(names?.get(at) ?? single(part, parts[at - 1], around, parts[at + 1]));
    }
    return [...pieces, unionText(union)].join(" ");
  }

  function unionText(union: readonly string[][]): string {
    const members = union.map((member) => member.join(" "));
    const hasLeadingBar = members[0] === "" && Boolean(members[1]);
    if (hasLeadingBar) members.shift();
    // The classic compiler may write `a?: 1 | undefined | undefined`, and the native one does not.
    if (synonyms && members.slice(-2).join() === "undefined,undefined") members.pop();
    return (order ? members.sort() : members).join(" | ");
  }

  function single(part: Part, before?: Part, around?: string, after?: Part): string {
    if (part.kind !== "brackets") {
      const value = part.kind === "string" ? stringValue(part.text) : undefined;
      return value === undefined ? part.text : JSON.stringify(value);
    }

    const { open, parts, close } = part;
    const inside = open === "{" ? membersText(parts) : sequence(parts, open);
    const previous = compilerHabits ? tokenText(before) : "";
    // In `(() => (infer R extends C))`, the outer brackets are enough.
    const isReturned = open === "(" && previous === "=>" && around === "(" && !after;
    if (isReturned && inside.startsWith("infer ")) return inside;

    const isIterable = open === "<" && ITERABLES.test(previous);
    return open + (isIterable ? inside.replace(/( , any){1,2}$/, "") : inside) + close;
  }

  /** Sorting is stable, so overloads, and call signatures, which have no key, keep their order. */
  function membersText(parts: Tree): string {
    const all = splitMembers(parts).filter((member) => member.some(isShown));
    if (!order) return all.map((member) => sequence(member, "{")).join("; ");

    const members = all.map((member) => {
      const [first, second] = member.filter(isShown);
      const written = (MODIFIERS.test(tokenText(first)) && isKey(second) ? second : first) as Part;
      const key = keyText(written);
      const keyed = member.with(
        member.indexOf(written),
        key ? { kind: "word", text: key } : written,
      );
      return { key, text: sequence(keyed, "{") };
    });
    members.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
    return members.map(({ text }) => text).join("; ");
  }

  /** A key in one spelling, since `a` and `"a"` are the same. Empty for what is no key. */
  function keyText(part: Part): string {
    const isPlainWord = part.kind === "word" && !/^(#|new$)/.test(part.text);
    if (isPlainWord) return JSON.stringify(part.text);
    return isKey(part) ? single(part) : "";
  }

  return sequence(tree, "");
}

function isKey(part: Part | undefined): boolean {
  return part?.kind === "brackets" ? part.open === "[" : !!part && part.kind !== "punctuation";
}

/** Members end at `;` or `,`, or at a line's end where the next line cannot go on with them. */
function splitMembers(parts: Tree): Part[][] {
  const members: Part[][] = [[]];
  for (const [at, part] of parts.entries()) {
    const isLineBreak = part.kind === "space" && /[\r\n]/.test(part.text);
    const endsMember = isLineBreak
      ? !continues(parts[at - 1], parts[at + 1])
      : /^[;,]$/.test(tokenText(part));

    if (endsMember) members.push([]);
    else members.at(-1)?.push(part);
  }
  return members;
}

/** Whether the parts on the two sides of a line break belong to one member. */
function continues(before: Part | undefined, after: Part | undefined): boolean {
  const needsMore = before?.kind === "punctuation" || PREFIXES.test(tokenText(before));
  return needsMore || after?.kind === "punctuation" || tokenText(after) === "extends";
}

/**
 * Maps the position of each parameter's name to the text that is compared in its place. An invalid
 * name is compared whole. Of a valid one, it only matters which variables it would hide.
 */
function parameterNames(parts: Tree, variables: ReadonlySet<unknown>): Map<number, string> {
  const names = new Map<number, string>();
  const seen = new Set<string>();
  for (const [at, { kind, text }] of parts.entries()) {
    const start = tokenText(parts[at - 1]) === "..." ? at - 1 : at;
    const colon = tokenText(parts[at + 1]) === "?" ? at + 2 : at + 1;
    const startsItem = start === 0 || tokenText(parts[start - 1]) === ",";
    if (!startsItem || tokenText(parts[colon]) !== ":") continue;

    const isInvalid = isReserved(text) || seen.has(text) || INVALID_PATTERN.test(text);
    const hidden = tokenize(text).filter((token) => variables.has(token.text));
    names.set(at, isInvalid ? text : `${kind} ${hidden.map((token) => token.text).join()}`);
    if (kind !== "brackets") seen.add(text);
  }
  return names;
}

/** A list in which each `T[]` has become `Array<T>`. */
function withGenericArrays(parts: Tree): Part[] {
  const result: Part[] = [];
  for (const [at, part] of parts.entries()) {
    const start = part.text === "[]" ? startOfOperand(result) : result.length;
    if (start === result.length) {
      result.push(part);
      continue;
    }

    const element = result.splice(start);
    const [only, second] = element;
    // In `readonly T[][]`, only the outer array is readonly.
    const isReadonly = tokenText(result.at(-2)) === "readonly" && !isBrackets(parts[at + 1], "[");
    if (isReadonly) result.splice(-2);
    result.push(
      { kind: "word", text: isReadonly ? "ReadonlyArray" : "Array" },
      brackets("<", isBrackets(only, "(") && !second ? only.parts : element),
    );
  }
  return result;
}

/** Where the type starts that some parts end in, such as `A.B<1>["c"]` or `typeof a`. */
function startOfOperand(parts: Tree): number {
  const isOutside = ({ kind, text }: Part): boolean =>
    kind === "space" || kind === "comment" || (kind === "punctuation" && text !== ".");
  const start = parts.findLastIndex(isOutside) + 1;
  return start < parts.length && tokenText(parts[start - 2]) === "typeof" ? start - 2 : start;
}
