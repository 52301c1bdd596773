import { flatten, group, type Part, tokenize, tokenText } from "../tokens.ts";

/** Since 5.6, the compiler leaves out the last two arguments of these where they are `any`. */
const ITERABLES = /^(Async)?Iterable(Iterator)?$/;

/**
 * Whether two printed types differ in spelling alone: in white space and separators, in the names
 * of parameters, in the quotes and escapes of strings, or in arguments that the compiler omits.
 */
export function differInSpellingAlone(a: string, b: string): boolean {
  if (a === b) return true;

  // A parameter's name does matter if it can hide a variable from `typeof a` or `[a]`.
  const uses = `${a} ${b}`.matchAll(/typeof ([\p{ID_Continue}$]+)|\[([\p{ID_Continue}$]+)[.\]]/gu);
  const variables = new Set([...uses].map(([, queried, key]) => queried ?? key));
  return normalize(group(a), "", variables) === normalize(group(b), "", variables);
}

/** `bracket` is the one that the parts stand in. */
function normalize(all: readonly Part[], bracket: string, variables: Set<unknown>): string {
  const parts = all.filter(({ kind }) => kind !== "space");
  if (/^[,;]$/.test(tokenText(parts.at(-1)))) parts.pop();

  const texts = parts.map((part, at) => {
    if (bracket === "(" && isParameterName(parts, at)) {
      const words = tokenize(flatten([part])).map(({ text }) => text);
      return `_${words.filter((word) => variables.has(word)).join()}`;
    }
    if (bracket === "{" && tokenText(part) === ",") return ";";
    if (part.kind !== "group") return part.kind === "string" ? unescaped(part.text) : part.text;

    const inside = normalize(part.parts, part.open, variables);
    const isIterable = part.open === "<" && ITERABLES.test(tokenText(parts[at - 1]));
    return part.open + (isIterable ? inside.replace(/( , any){1,2}$/, "") : inside) + part.close;
  });
  return texts.join(" ");
}

/** Whether a part starts an item in round brackets, and a colon follows it. */
function isParameterName(parts: readonly Part[], at: number): boolean {
  const start = tokenText(parts[at - 1]) === "..." ? at - 1 : at;
  const startsItem = start === 0 || tokenText(parts[start - 1]) === ",";
  const colon = tokenText(parts[at + 1]) === "?" ? at + 2 : at + 1;
  return startsItem && tokenText(parts[colon]) === ":" && tokenText(parts[at]) !== "this";
}

function unescaped(literal: string): string {
  const value = literal.slice(1, -1).replace(/\\(u[\dA-F]{4}|.)/gs, (whole, code: string) => {
    if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
    return code === '"' || code === "'" ? code : whole;
  });
  return `"${value}"`;
}
