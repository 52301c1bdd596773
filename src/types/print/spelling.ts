import {
  type Brackets,
  flatten,
  group,
  type Part,
  type Token,
  tokenize,
  tokenText,
} from "../tokens.ts";
import { isReserved } from "./parameter-names.ts";

/** Since 5.6, the compiler leaves out the last two arguments of these where they are `any`. */
const ITERABLES = /^(Async)?Iterable(Iterator)?$/;

/** A name after `typeof`, or in a computed key. */
const VARIABLE = /typeof ([\p{ID_Continue}$]+)|\[([\p{ID_Continue}$]+)[.\]]/gu;

/** A pattern with a default value, a renaming or a computed key, which a type cannot have. */
const INVALID_PATTERN = /=|: [^{[]|\]:/;

/**
 * Whether two printed types differ in spelling alone: in white space and separators, in the valid
 * names of parameters, in how strings are quoted, or in arguments that the compiler omits.
 */
export function differInSpellingAlone(a: string, b: string): boolean {
  if (a === b) return true;

  // A parameter's name does matter if it can hide a variable that the type refers to.
  const uses = [...`${a} ${b}`.matchAll(VARIABLE)];
  const variables = new Set(uses.map(([, queried, key]) => queried ?? key));

  /** `bracket` is the one that the parts stand in. */
  function normalize(all: readonly Part[], bracket: string): string {
    const parts = all.filter(({ kind }) => kind !== "space");
    if (/^[,;]$/.test(tokenText(parts.at(-1)))) parts.pop();

    const names: string[] = [];
    const texts = parts.map((part, at) => {
      if (bracket === "(" && isParameterName(parts, at)) {
        const name = flatten([part]);
        if (isReserved(name) || names.includes(name) || INVALID_PATTERN.test(name)) return name;
        if (part.kind !== "group") names.push(name);

        const words = tokenize(name).map(({ text }) => text);
        return `${part.kind} ${words.filter((word) => variables.has(word)).join()}`;
      }
      if (part.kind !== "group") return normalizeToken(part, bracket);

      const place = { bracket, before: tokenText(parts[at - 1]), isLast: at === parts.length - 1 };
      return normalizeGroup(part, normalize(part.parts, part.open), place);
    });
    return texts.join(" ");
  }

  return normalize(group(a), "") === normalize(group(b), "");
}

function normalizeToken({ kind, text }: Token, bracket: string): string {
  if (kind === "string") return unescaped(text);
  return bracket === "{" && text === "," ? ";" : text;
}

function normalizeGroup(
  { open, close }: Brackets,
  inside: string,
  { bracket, before, isLast }: { bracket: string; before: string; isLast: boolean },
): string {
  // In `(() => (infer R extends C))`, the outer brackets are enough.
  const isReturned = open === "(" && before === "=>" && bracket === "(" && isLast;
  if (isReturned && inside.startsWith("infer ")) return inside;

  const isIterable = open === "<" && ITERABLES.test(before);
  return open + (isIterable ? inside.replace(/( , any){1,2}$/, "") : inside) + close;
}

/** Whether a part starts an item in round brackets, and a colon follows it. */
function isParameterName(parts: readonly Part[], at: number): boolean {
  const start = tokenText(parts[at - 1]) === "..." ? at - 1 : at;
  const startsItem = start === 0 || tokenText(parts[start - 1]) === ",";
  const colon = tokenText(parts[at + 1]) === "?" ? at + 2 : at + 1;
  return startsItem && tokenText(parts[colon]) === ":";
}

function unescaped(literal: string): string {
  const value = literal.slice(1, -1).replace(/\\(u[\dA-F]{4}|.)/gs, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return code === '"' || code === "'" ? code : whole;
  });
  return `"${value}"`;
}
