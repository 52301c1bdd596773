// Compares the text of a `^?` comment with what editors show. Editors differ in how much they say,
// so a text is taken apart into the things that it states, and each of them must be true.

import { parse } from "../../../types/tree/parse.ts";
import { comparable } from "./spellings.ts";

/** What a hover text states, each thing in a form to compare. */
interface Statements {
  /** A label, a name and its type, such as `const a: 1`. A name with two meanings has two. */
  meanings: string[];
  /**
   * What may be left out: an owner, `(alias)`, `import a`, `(+1 overload)`, and the `?` of `a?`.
   */
  details: string[];
}

/** Each label, and the plainest one that means the same. */
const LABELS = new Map([
  ...[
    ..."const let var using function constructor class interface type enum namespace".split(" "),
    ..."module import export (parameter) (property) (method) (index)".split(" "),
    "(enum member)",
    "(type parameter)",
  ].map((label) => [label, label] as const),
  ["(local var)", "var"],
  ["(local function)", "function"],
  ["(local class)", "class"],
  ["(getter)", "(property)"],
  ["(setter)", "(property)"],
  ["(accessor)", "(property)"],
]);

/** Words after which a label goes on with the same line: `const enum E`, or `T in type A<T>`. */
const JOINS_LABEL = /^(const|await|export|in|typeof|\.|:)$/;

const REMARK = /^\((alias|\+\d+ overloads?)\)$/;

/** Whether a text has at least one of the meanings in `shown`, and states nothing beyond them. */
export function isAmong(text: string, shown: readonly string[]): boolean {
  const known = shown.map(statementsOf);
  const meanings = new Set(known.flatMap((each) => each.meanings));
  const details = new Set(known.flatMap((each) => each.details));
  const stated = statementsOf(text);
  return (
    stated.meanings.length > 0 &&
    stated.meanings.every((each) => meanings.has(each)) &&
    stated.details.every((each) => details.has(each))
  );
}

function statementsOf(text: string): Statements {
  const found: Statements = { meanings: [], details: [] };
  const lines: string[][] = [[]];
  const words = parse(text).map((part) => part.text);
  let previous = "";
  for (const [at, word] of words.entries()) {
    const startsLine = LABELS.has(word) && /^\s/.test(words[at + 1] ?? "");
    if (word === "(alias)" || (startsLine && !JOINS_LABEL.test(previous))) lines.push([]);
    if (REMARK.test(word)) found.details.push(word);
    else if (word.trim() || lines.at(-1)?.length) lines.at(-1)?.push(word);
    if (word.trim()) previous = word;
  }
  for (const line of lines) if (line.length > 0) readLine(line, found);
  // For `import * as a`, an editor shows no more than `import a`.
  return found.meanings.length > 0 ? found : { ...found, meanings: found.details };
}

/** Reads a line such as `(property) N.Box<1>.value?: 1`, whose owner is `N.Box<1>`. */
function readLine(words: string[], { meanings, details }: Statements): void {
  const [first = ""] = words;
  if (first === "import" || first === "export")
    return void details.push(comparable(words.join("")));
  const label = LABELS.get(first);
  if (!label) return void meanings.push(comparable(words.join("")));

  const rest = words.slice(2);
  const owners: string[] = [];
  for (let dot = endOfOwner(rest); dot > 0; dot = endOfOwner(rest))
    owners.push(rest.splice(0, dot + 1).join(""));
  for (const [at, owner] of owners.entries()) {
    const place = `owner ${owners.length - at}`;
    details.push(`${place} ${comparable(owner.replace(/<.*/s, "."))}`);
    if (owner.includes("<")) details.push(`${place} ${comparable(owner)}`);
  }
  if (rest[1] === "?") details.push(...rest.splice(1, 1));
  meanings.push(`${label} ${comparable(rest.join(""))}`);
}

/** The index of the dot in `Box.` or `Box<1>.` at the start of some words, or else 0. */
function endOfOwner(words: readonly string[]): number {
  const at = words[1]?.startsWith("<") ? 2 : 1;
  return words[at] === "." ? at : 0;
}
