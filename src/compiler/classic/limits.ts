// Edits to the text of typescript.js that concern the checker's limits. They are made in memory.
import { type Edit, insertion } from "../../edits.ts";
import type { Lifting, Limit } from "../limits.ts";
import { type CompilerSource, findCode, type Patches } from "./patches.ts";

/**
 * A place where the checker gives up, as the compilers from 5.0 to 6.x spell it.
 * See `getConditionalType`, `instantiateTypeWithAlias` and `checkCrossProductUnion` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
interface Site {
  /** The condition under which it reports an error and returns its error type. */
  condition: string;
  /** Code that gives the name of the limit there. */
  name: string;
  /**
   * Replaces `condition` in a lifted compiler during a trial, which is the evaluation of a call
   * whose arguments are still generic. It counts only the work since the trial began.
   */
  inTrial?: string;
}

const literal = (limit: Limit): string => JSON.stringify(limit);

const SITES: Site[] = [
  { condition: "elements.length + expandedTypes.length >= 1e4", name: literal("tuple size") },
  { condition: "estimatedCount > 1e6", name: literal("union size") },
  { condition: "size >= 1e5", name: literal("union size") },
  { condition: "tailCount === 1e3", name: literal("tail calls") },
  {
    condition: "instantiationDepth === 100 || instantiationCount >= 5e6",
    name: `instantiationDepth === 100 ? ${literal("nesting")} : ${literal("instantiations")}`,
    inTrial:
      "instantiationDepth - dtsrTrial.depth >= 100 || " +
      "totalInstantiationCount - dtsrTrial.count >= 5e6",
  },
];

/** A statement that reports an error, such as `error(currentNode, Diagnostics.X);`. */
const REPORT = /(?<=[;{]\s*)\w+\(\s*\w+,[^;]*\bDiagnostics\.[^;]*\)(?=;)/;

/** How far after its condition a limit is reported, at most. */
const REPORT_WITHIN = 700;

/**
 * Makes the diagnostic of each limit carry that limit's name, since three share one message.
 * Without this, a limit is still reported, and only its name is unknown.
 */
export function namingLimits({ text, checkerStart }: CompilerSource): Patches {
  let from = checkerStart;
  const entries = SITES.map(({ condition, name }) => {
    const site = findCode(text, `if (${condition}) {`, from);
    const report = site && REPORT.exec(text.slice(site.start, site.start + REPORT_WITHIN));
    if (!report) return [`name of ${condition}`, []];

    from = site.start;
    const start = site.start + report.index;
    const end = start + report[0].length;
    return [
      `name of ${condition}`,
      [insertion(start, "("), insertion(end, ` ?? {}).limit = ${name}`)],
    ];
  });
  return Object.fromEntries(entries);
}

/** The end of `isPartOfTypeNode(currentNode) ? A : B`, which picks the error for a long tuple. */
const TUPLE_MESSAGE = ") ? Diagnostics.Type_produces_a_tuple_type_that_is_too_large_to_represent";

/**
 * Keeps the "tuple is too large" error from crashing the checker. Its code reads the node that is
 * being checked, and there is none when dtsr asks for a type outside the check of a file.
 * See `createNormalizedTupleType` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
export function guardingTupleError({ text, checkerStart }: CompilerSource): Patches {
  const end = text.indexOf(TUPLE_MESSAGE, checkerStart);
  const call = end < 0 ? null : /\w+\((\w+)$/.exec(text.slice(end - 100, end));
  return { "error of a tuple": call ? [insertion(end - call[0].length, `!${call[1]} || `)] : [] };
}

/** The function that evaluates a call of an alias, the first time that the checker meets it. */
const RESOLVE_CALL = "function getTypeFromTypeAliasReference(node, symbol) {";

/** The declarations of the names that the code below uses, beyond those that it replaces. */
const USED = [
  " SymbolFlags = ",
  "var totalInstantiationCount = 0;",
  "function forEach(array, callback) {",
  "function forEachChild(node, cbNode, cbNodes) {",
  "function isTypeReferenceNode(node) {",
  "function resolveEntityName(name, meaning, ignoreErrors, dontResolveAlias, location) {",
];

/**
 * Takes the place of `RESOLVE_CALL`, and sets `dtsrTrial` while the checker evaluates a call whose
 * arguments mention a type parameter. New names start with `dtsr`, so that they hide no other.
 */
const TRACK_TRIALS = `
  function dtsrIsGeneric(node) {
    const symbol = isTypeReferenceNode(node) &&
      resolveEntityName(node.typeName, SymbolFlags.Type, true, true);
    return (symbol && symbol.flags & SymbolFlags.TypeParameter) ||
      forEachChild(node, dtsrIsGeneric);
  }
  function getTypeFromTypeAliasReference(node, symbol) {
    const outer = dtsrTrial;
    dtsrTrial = forEach(node.typeArguments, dtsrIsGeneric)
      ? outer || { depth: instantiationDepth, count: totalInstantiationCount }
      : undefined;
    try {
      return dtsrResolveCall(node, symbol);
    } finally {
      dtsrTrial = outer;
    }
  }
  function dtsrResolveCall(node, symbol) {`;

/** The name under which a lifted compiler sees the array that it counts instantiations in. */
export const COUNTER = "dtsrInstantiations";

/** Lifts every limit. Undefined if any part of the source is not as expected. */
export function liftingLimits(
  { text: source }: CompilerSource,
  lifting: Lifting,
): Edit[] | undefined {
  if (!USED.every((text) => source.includes(text))) return undefined;

  const replaceOnly = (old: string, text: string): Edit | undefined => {
    const range = findCode(source, old, 0);
    return !range || source.includes(old, range.end) ? undefined : { ...range, text };
  };
  const edits = [
    ...SITES.map(({ condition, inTrial = condition }) =>
      replaceOnly(`if (${condition}) {`, `if (dtsrTrial && (${inTrial})) {`),
    ),
    replaceOnly("var instantiationDepth = 0;", "var instantiationDepth = 0, dtsrTrial;"),
    replaceOnly("totalInstantiationCount++;", `totalInstantiationCount++; ${COUNTER}[0]++;`),
    replaceOnly(RESOLVE_CALL, lifting === "real calls" ? TRACK_TRIALS : RESOLVE_CALL),
  ];
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}
