// On the native compiler each question is a round trip, and printing one object takes about ten.
// So before a walk goes through a long list of types, their answers are fetched in batches.

import type { Property, Type } from "../compiler/checker.ts";
import { isPlainText } from "../compiler/common/plain-text.ts";
import type { Program } from "../compiler/seam.ts";
import { quote } from "../quote.ts";
import type { Findings } from "./findings.ts";

/** A shorter list costs few round trips anyway. */
const SHORTEST_LIST = 4;

/** From this length on, it pays to try whether the compiler's own text will do. */
const SHORTEST_PLAIN_LIST = 100;

/** Asking ahead stops at these bounds, since the walk may not go as far into an endless type. */
const MOST_LEVELS = 6;
const MOST_GROWTH = 8;

const asked = new WeakSet<Type>();
const plainTexts = new WeakMap<Type, string>();

/**
 * Fetches what a walk will ask about some types and their parts. `opensAliases` says whether it
 * will look into those that have an alias, and `opensFirst` says that of the given types alone.
 */
export function askAhead(
  program: Program,
  types: readonly Type[],
  opensAliases: boolean,
  opensFirst = opensAliases,
): void {
  if (!program.isRemote) return;

  let level = types.filter((type) => !asked.has(type) && !plainTexts.has(type));
  const widest = level.length * MOST_GROWTH;
  for (let depth = 0; depth < MOST_LEVELS; depth++) {
    if (level.length < SHORTEST_LIST || level.length > widest) return;

    const parts = askAboutLevel(program, level, depth === 0 ? opensFirst : opensAliases);
    for (const type of level) asked.add(type);
    level = [...new Set(parts)].filter((type) => !asked.has(type));
  }
}

/** Fetches the types and modifiers of some properties, and returns the types. */
export function askAboutProperties(program: Program, properties: readonly Property[]): Type[] {
  if (!program.isRemote) return [];

  program.together<unknown>(
    properties.flatMap((each) => [each.type, each.readonly, each.printedKey]),
  );
  return properties.map((each) => each.type());
}

/** Fetches one level of each type, and returns the types on the next level. */
function askAboutLevel(program: Program, types: readonly Type[], opensAliases: boolean): Type[] {
  const { checker } = program;
  const forEach = <Result>(list: readonly Type[], ask: (type: Type) => Result): Result[] =>
    program.together(list.map((type) => () => ask(type)));

  const aliases = forEach(types, checker.alias);
  const shapes = forEach(types, checker.shape);
  const isOpened = (at: number) => opensAliases || !aliases[at];

  const objects = types.filter((_, at) => shapes[at]?.kind === "object" && isOpened(at));
  const properties = forEach(objects, checker.members).flatMap((each) => each.properties);

  const parts = shapes.flatMap((shape, at): readonly Type[] => {
    if (!isOpened(at)) return aliases[at]?.typeArguments ?? [];
    if (shape.kind === "union" || shape.kind === "intersection") return shape.types;
    if (shape.kind === "tuple") return shape.elements.map(({ type }) => type);
    if (shape.kind === "array") return [shape.element];
    return shape.kind === "instance" ? shape.typeArguments : [];
  });
  return [...askAboutProperties(program, properties), ...parts];
}

/**
 * Fetches the compiler's text for each of a long list of objects or tuples, which is one question
 * each. Where that text is plain data, `plainText` gives it, and the type needs no walk.
 */
export function askForPlainTexts(
  program: Program,
  types: readonly Type[],
  opensAliases: boolean,
): void {
  const { checker } = program;
  if (!program.isRemote || types.length < SHORTEST_PLAIN_LIST) return;

  const wanted = types.filter((type) => opensAliases || !checker.alias(type));
  const textOf = (type: Type): string | undefined => {
    const text = checker.typeToString(type, { openAlias: true });
    // An intersection is left to the walk, which may merge it.
    return /^[{[].*[}\]]$/s.test(text) && !text.includes("&") && isPlainText(text)
      ? text
      : undefined;
  };

  const sample = wanted[wanted.length >> 1];
  if (!sample || plainTexts.has(sample) || !isObjectOrTuple(program, sample)) return;
  if (textOf(sample) === undefined) return;

  const texts = program.together(wanted.map((type) => () => textOf(type)));
  for (const [at, text] of texts.entries()) {
    // A union can begin and end with a bracket too.
    if (text !== undefined && measure(text).isSingle) plainTexts.set(wanted[at] as Type, text);
  }
}

function isObjectOrTuple({ checker }: Program, type: Type): boolean {
  const { kind } = checker.shape(type);
  return kind === "object" || kind === "tuple";
}

export function hasPlainText(type: Type): boolean {
  return plainTexts.has(type);
}

/** The text that `askForPlainTexts` found. Notes what a walk from that `depth` would have found. */
export function plainText(type: Type, findings: Findings, depth: number): string | undefined {
  const text = plainTexts.get(type);
  if (text === undefined) return undefined;

  const { keys, levels } = measure(text);
  for (const key of keys) findings.indexes.add(key.startsWith('"') ? key : quote(key));
  findings.indexes.add("number");
  findings.beyondData ||= /\bunknown\b|[{;] (readonly )?\[/.test(text);
  findings.depth = Math.max(findings.depth, depth + levels);
  return text;
}

/** A string or a word, with the colon that makes it a key; an array's brackets; or one bracket. */
const PIECE = /("(?:[^"\\]|\\.)*"|[\w$.-]+)(\??:)?|\[\]|[{}[\]|]/g;

/** The keys in a plain text, an upper bound on its depth, and whether it is not a union. */
function measure(text: string): { keys: string[]; levels: number; isSingle: boolean } {
  const keys: string[] = [];
  let [open, deepest, arrays, isSingle] = [0, 0, 0, true];

  for (const [piece, word, colon] of text.matchAll(PIECE)) {
    if (word && colon) keys.push(word);
    else if (piece === "[]") arrays++;
    else if (piece === "{" || piece === "[") deepest = Math.max(deepest, ++open);
    else if (piece === "}" || piece === "]") open--;
    else if (piece === "|" && open === 0) isSingle = false;
  }
  return { keys, levels: deepest + arrays, isSingle };
}
