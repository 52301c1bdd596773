// On the native compiler, the text of an object is one question, and its members are about ten. So
// for a long list of objects the texts are fetched, and used as far as they say all about a type.

import type { Name, Type } from "../compiler/checker.ts";
import { isPlainText } from "../compiler/common/plain-text.ts";
import type { Program } from "../compiler/seam.ts";
import { quote } from "../quote.ts";
import type { Findings } from "./findings.ts";
import { isMissing, unionMembers } from "./unions.ts";

/**
 * One property in the text of an object. Where its type is not plain data, as with `Date`, which
 * could mean several things, `value` is the type itself.
 */
export interface KnownProperty {
  /** Such as `readonly at?: `. */
  start: string;
  key: string;
  value: string | Type;
}

/** From this length on, it pays to try whether the compiler's own texts will do. */
const SHORTEST_LIST = 100;

/** An endless type has a next level for ever. */
const MOST_LEVELS = 6;

const plainTexts = new WeakMap<Type, string>();
const propertyLists = new WeakMap<Type, KnownProperty[]>();

/**
 * Fetches the compiler's text for each of a long list of objects or tuples. Where that is plain
 * data, `plainText` gives it, and the type needs no walk. Of other objects, `knownProperties` may
 * give the properties. `opens` says whether the walk will look into those that have an alias.
 */
export function askForTexts(
  program: Program,
  types: readonly Type[],
  opens: (alias: Name) => boolean,
  levels = MOST_LEVELS,
): void {
  const { checker } = program;
  if (!program.isRemote || types.length < SHORTEST_LIST || levels === 0) return;

  const objects = types.filter((type) => checker.isObject(type) && !isKnown(type));
  const aliases = program.together(objects.map((type) => () => checker.aliasName(type)));
  const wanted = objects.filter((_, at) => !aliases[at] || opens(aliases[at]));

  // The texts of functions or of named types would be fetched in vain.
  const sample = wanted[wanted.length >> 1];
  if (!sample || !/^(object|tuple)$/.test(checker.shape(sample).kind)) return;
  learnFromText(program, sample);
  if (!isKnown(sample)) return;

  checker.prefetch(() => wanted.map((type) => () => textOf(program, type)));
  checker.prefetch(() => wanted.map((type) => () => learnFromText(program, type)));
  askForTexts(program, [...new Set(wanted.flatMap(typesInKnown))], opens, levels - 1);
}

function isKnown(type: Type): boolean {
  return plainTexts.has(type) || propertyLists.has(type);
}

function textOf({ checker }: Program, type: Type): string {
  return checker.typeToString(type, { openAlias: true });
}

/** An intersection is left to the walk, which may merge it. */
function isPlain(text: string): boolean {
  return !text.includes("&") && isPlainText(text);
}

function learnFromText(program: Program, type: Type): void {
  const { checker } = program;
  const text = textOf(program, type);
  if (/^[{[].*[}\]]$/s.test(text) && isPlain(text)) plainTexts.set(type, text);
  // The walk may decide by other rules whether to look into a type that has an alias.
  if (plainTexts.has(type) && !checker.aliasName(type)) return;

  const properties = propertiesIn(text)?.map(({ start, key, value }) => ({
    start,
    key,
    value: isPlain(value) ? value : checker.propertyType(type, key),
  }));
  const isUsable = ({ start, value }: { start: string; value?: string | Type }): boolean =>
    typeof value === "object"
      ? !start.includes("?") ||
        !unionMembers(checker, value).some((each) => isMissing(checker, each))
      : value !== undefined;
  if (properties?.every(isUsable)) propertyLists.set(type, properties as KnownProperty[]);
}

/** A key that the compiler escapes, such as `__a`, is left out. */
const PROPERTY_START = /(?:readonly )?(?!"?__)(?:([A-Za-z_$][\w$]*)|"([ !#-[\]-~]+)")\??: /y;

/** A string, an arrow, a bracket, a semicolon, or the start of a text that may hide one of those. */
const STRUCTURE = /"(?:[^"\\]|\\.)*"|=>|[{}[\]()<>;`'/]/g;

/** The parts of `{ a: A; b: B; }`. Undefined for any other text, such as one with a method. */
function propertiesIn(text: string): (KnownProperty & { value: string })[] | undefined {
  if (!text.startsWith("{ ") || text.includes("unique symbol")) return undefined;

  const properties: (KnownProperty & { value: string })[] = [];
  let at = "{ ".length;
  while (at < text.length - "}".length) {
    PROPERTY_START.lastIndex = at;
    const [start, word, key = word] = PROPERTY_START.exec(text) ?? [];
    const end = start ? endOfType(text, at + start.length) : undefined;
    if (!start || !key || end === undefined) return undefined;

    properties.push({ start, key, value: text.slice(at + start.length, end) });
    at = end + "; ".length;
  }
  return text.slice(at) === "}" ? properties : undefined;
}

/** Where the semicolon after the type at `start` stands, if that is certain. */
function endOfType(text: string, start: number): number | undefined {
  let open = 0;
  STRUCTURE.lastIndex = start;
  for (let match = STRUCTURE.exec(text); match && open >= 0; match = STRUCTURE.exec(text)) {
    const [piece] = match;
    if (piece === ";" && open === 0) return match.index;
    if ("`'/".includes(piece)) return undefined;
    if ("{[(<".includes(piece)) open++;
    else if ("}])>".includes(piece)) open--;
  }
  return undefined;
}

export function hasPlainText(type: Type): boolean {
  return plainTexts.has(type);
}

/** The text that `askForTexts` found. Notes what a walk from that `depth` would have found. */
export function plainText(type: Type, findings: Findings, depth: number): string | undefined {
  const text = plainTexts.get(type);
  if (text !== undefined) notePlainText(text, findings, depth);
  return text;
}

export function knownProperties(type: Type): readonly KnownProperty[] | undefined {
  return propertyLists.get(type);
}

/** The types of an object's known properties that are not plain data. */
export function typesInKnown(type: Type): Type[] {
  const values = propertyLists.get(type)?.map(({ value }) => value) ?? [];
  return values.filter((value) => typeof value !== "string");
}

/** A string or a word, with the colon that makes it a key; an array's brackets; or one bracket. */
const PIECE = /("(?:[^"\\]|\\.)*"|[\w$.-]+)(\??:)?|\[\]|[{}[\]]/g;

/** Notes the keys of a plain text, and an upper bound on its depth. */
export function notePlainText(text: string, findings: Findings, depth: number): void {
  let [open, deepest, arrays] = [0, 0, 0];
  for (const [piece, word, colon] of text.matchAll(PIECE)) {
    if (word && colon) findings.indexes.add(word.startsWith('"') ? word : quote(word));
    else if (piece === "[]") arrays++;
    else if (piece === "{" || piece === "[") deepest = Math.max(deepest, ++open);
    else if (piece === "}" || piece === "]") open--;
  }
  findings.indexes.add("number");
  findings.beyondData ||= /\bunknown\b|[{;] (readonly )?\[/.test(text);
  findings.depth = Math.max(findings.depth, depth + deepest + arrays);
}
