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

/** `\u2028` for U+2028. */
export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

function escapeAll(text: string, special: RegExp): string {
  return text.replace(special, (found, offset: number) =>
    found === "\0" && /\d/.test(text[offset + 1] ?? "")
      ? "\\x00"
      : (SHORT_ESCAPES[found] ?? unicodeEscape(found)),
  );
}

/** A string literal as the compiler prints it. Half a surrogate pair is escaped too, since UTF-8 cannot carry one. */
export function quote(text: string): string {
  return `"${escapeAll(text, /["\\\u2028\u2029\u0085\p{Surrogate}]|[^ -\u{10ffff}]/gu)}"`;
}

/** The text between the placeholders of a template literal. */
export function escapeTemplate(text: string): string {
  return escapeAll(text, /[`\\\u2028\u2029\u0085\p{Surrogate}]|\$\{|[^ -\u{10ffff}]/gu);
}

/** The value of a double-quoted literal that a compiler printed. */
export function unquote(literal: string): string {
  const json = { "\\0": "\\u0000", "\\x00": "\\u0000", "\\v": "\\u000b" } as Record<string, string>;
  return JSON.parse(literal.replace(/\\(x00|.)/g, (found) => json[found] ?? found));
}

export function isIdentifier(text: string): boolean {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
