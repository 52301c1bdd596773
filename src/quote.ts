const SHORT_ESCAPES: Record<string, string> = {
  "\0": "\\0",
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "`": "\\`",
  "\\": "\\\\",
  "${": "\\${",
};

// Besides their delimiters, both match control characters, line separators, and halves of surrogate
// pairs, which UTF-8 cannot carry.
const SPECIAL_IN_STRING = /["\\\u2028\u2029\u0085\p{Surrogate}]|[^ -\u{10ffff}]/gu;
const SPECIAL_IN_TEMPLATE = /[`\\\u2028\u2029\u0085\p{Surrogate}]|\$\{|[^ -\u{10ffff}]/gu;

/** The escapes that a compiler prints and JSON does not have, as JSON writes them. */
const JSON_ESCAPES: Record<string, string> = {
  "\\0": "\\u0000",
  "\\x00": "\\u0000",
  "\\v": "\\u000b",
};

/** `\u2028` for U+2028. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/**
 * Keeps a CI system from taking a text for a command, by escaping the command's first character.
 * GitHub Actions obeys `::error::` at the start of a line, even after spaces, and `##[error]`
 * anywhere in it. Azure Pipelines has `##vso[`.
 */
export function escapeCommands(text: string, spell = unicodeEscape): string {
  return text.replace(/:(?=:)(?<=^[^\S\n]*:)|#(?=#(vso)?\[)/gm, (first) => spell(first));
}

function escapeAll(text: string, special: RegExp): string {
  return text.replace(special, (found, offset: number) => {
    // `\0` before a digit would be an octal escape.
    if (found === "\0" && /\d/.test(text[offset + 1] ?? "")) return "\\x00";
    return SHORT_ESCAPES[found] ?? unicodeEscape(found);
  });
}

/** A string literal as the compiler prints it. */
export function quote(text: string): string {
  return `"${escapeAll(text, SPECIAL_IN_STRING)}"`;
}

/**
 * A number literal. `Infinity` is no type, but a number that is too large to hold is read as it.
 */
export function numberText(value: number): string {
  return String(value).replace("Infinity", "1e999");
}

/** A text as it has to stand between the placeholders of a template literal. */
export function escapeTemplate(text: string): string {
  return escapeAll(text, SPECIAL_IN_TEMPLATE);
}

/** The value of a double-quoted literal that a compiler printed. */
export function unquote(literal: string): string {
  return JSON.parse(literal.replace(/\\(x00|.)/g, (found) => JSON_ESCAPES[found] ?? found));
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}

/** The words that can label a tuple's element, but cannot name a parameter in a module. */
const RESERVED = new Set(
  `break case catch class const continue debugger default delete do else enum export extends false
  finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof var void while with
  yield`.split(/\s+/),
);

export const isReserved = (word: string): boolean => RESERVED.has(word);

/** The words of a text that could be names. */
export function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{ID_Start}$_][\p{ID_Continue}$]*/gu));
}
