const STRING = /"(?:[^"\\\ufffd]|\\.)*"/;
/** A number that is no key. The compiler prints the keys `200` and `"200"` alike. */
const NUMBER = /-?\d+(?:\.\d+)?n?(?![\w$.]|\]?\??:)/;
/** A key or a tuple's label. */
const KEY = /[A-Za-z_$][\w$]*\??:/;
/** `any` is left out, because the compiler also prints it for errors and for what it elides. */
const KEYWORD = new RegExp(
  "(?:string|number|bigint|boolean|symbol|object|unknown|never|void|undefined|null|true|false" +
    "|readonly)(?![\\w$])",
);
const PUNCTUATION = /[{}[\]|&;,:? ]/;

const TOKEN = new RegExp(
  [STRING, NUMBER, KEY, KEYWORD, PUNCTUATION].map(({ source }) => source).join("|"),
  "gy",
);

/**
 * Whether a printed type says all about the type: it has only literals, keywords, objects, arrays
 * and tuples, and so no name that could mean two things, and nothing that was cut short.
 */
export function isPlainText(text: string): boolean {
  return text.replace(TOKEN, "") === "";
}
