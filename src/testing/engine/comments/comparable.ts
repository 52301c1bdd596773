import { canonical } from "../../../types/canonical.ts";
import {
  flatten,
  type Group,
  group,
  type Part,
  tokenize,
  tokenText,
} from "../../../types/tokens.ts";

/** A string, which stays as it is, or an `undefined` that follows another in a union. */
const REPEATED_UNDEFINED = /("(?:[^"\\]|\\.)*"|`[^`]*`)|(?<=\| undefined) \| undefined(?=;)/g;

/**
 * The type in a comment, in a form to compare. Beyond what `canonical` ignores, `T[]` is taken for
 * `Array<T>`, and `readonly T[]` for `ReadonlyArray<T>`.
 */
export function comparable(text: string): string {
  // The classic compiler may write `a?: 1 | undefined | undefined`, and the native one does not.
  const single = withEscapedLineBreaks(text)
    .trim()
    .replace(REPEATED_UNDEFINED, (_, literal) => literal ?? "");
  return canonical(flatten(withGenericArrays(group(single))));
}

/** The compiler prints a line break in a template type as it is, which no comment can hold. */
export function withEscapedLineBreaks(text: string): string {
  if (!text.includes("`")) return text;
  const escaped = tokenize(text).map((token) =>
    token.kind === "template" ? token.text.replaceAll("\n", "\\n") : token.text,
  );
  return escaped.join("");
}

function withGenericArrays(parts: readonly Part[]): Part[] {
  const result: Part[] = [];
  for (const [at, part] of parts.entries()) {
    const start =
      isBrackets(part) && part.parts.length === 0 ? startOfOperand(result) : result.length;
    if (start === result.length) {
      result.push(part.kind === "group" ? { ...part, parts: withGenericArrays(part.parts) } : part);
      continue;
    }

    const element = withoutParentheses(result.splice(start));
    // In `readonly T[][]`, only the outer array is readonly.
    const isReadonly = tokenText(result.at(-2)) === "readonly" && !isBrackets(parts[at + 1]);
    if (isReadonly) result.splice(-2);
    result.push(
      { kind: "word", text: isReadonly ? "ReadonlyArray" : "Array" },
      { kind: "group", open: "<", close: ">", parts: element },
    );
  }
  return result;
}

function isBrackets(part: Part | undefined): part is Group {
  return part?.kind === "group" && part.open === "[";
}

/** Where the type starts that some parts end in, such as `A.B<1>["c"]` or `typeof a`. */
function startOfOperand(parts: readonly Part[]): number {
  const isOutside = ({ kind }: Part, at: number): boolean =>
    kind === "space" ||
    kind === "comment" ||
    (kind === "punctuation" && tokenText(parts[at]) !== ".");
  const start = parts.findLastIndex(isOutside) + 1;
  return start < parts.length && tokenText(parts[start - 2]) === "typeof" ? start - 2 : start;
}

function withoutParentheses(parts: Part[]): Part[] {
  const [only, second] = parts;
  return only?.kind === "group" && only.open === "(" && !second ? only.parts : parts;
}
