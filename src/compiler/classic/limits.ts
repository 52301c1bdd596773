// Edits to the text of typescript.js that concern the checker's limits. They are made in memory.
import type { Edit } from "../../edits.ts";
import type { Lifting, Limit } from "../limits.ts";

/** A place where the checker gives up, as the compilers from 5.0 to 6.x spell it. */
interface Site {
  /** The condition under which it reports an error and returns its error type. */
  condition: string;
  /** Code that gives the name of the limit there. */
  name: string;
  /** The condition for a trial in a lifted compiler, where the count starts with the trial. */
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
      "instantiationDepth - trial.depth >= 100 || totalInstantiationCount - trial.count >= 5e6",
  },
];

/** The statement that reports an error. The bundler of some versions renamed `error`. */
const REPORT = /\berror2?\(\s*currentNode,[^;]*\);/;

/** How far after its condition a limit is reported, at most. */
const REPORT_WITHIN = 700;

/** Makes the diagnostic of each limit carry that limit's name, since three share one message. */
export function namingLimits(source: string, checkerStart: number): Edit[] {
  let from = checkerStart;
  return SITES.flatMap(({ condition, name }) => {
    const at = source.indexOf(`if (${condition}) {`, from);
    const report = at < 0 ? null : REPORT.exec(source.slice(at, at + REPORT_WITHIN));
    if (!report) return [];

    from = at;
    const start = at + report.index;
    // Outside the check of a file there is no current node, and the tuple's error needs one.
    const call = report[0].slice(0, -1).replace("isPartOfTypeNode(", "!currentNode || $&");
    return [{ start, end: start + report[0].length, text: `${call}.limit = ${name};` }];
  });
}

/** The function that evaluates a call of an alias, the first time that the checker meets it. */
const RESOLVE_CALL = "function getTypeFromTypeAliasReference(node, symbol) {";

/** What the code below uses of the checker. */
const USED = [
  "var totalInstantiationCount = 0;",
  "function resolveEntityName(name, meaning, ignoreErrors, dontResolveAlias, location) {",
];

/**
 * Takes the place of `RESOLVE_CALL`, and sets `trial` while the checker evaluates a call whose
 * arguments mention a type parameter.
 */
const TRACK_TRIALS = `
  function mentionsTypeParameter(node) {
    const symbol = isTypeReferenceNode(node) &&
      resolveEntityName(node.typeName, 788968 /* Type */, true, true);
    return (symbol && symbol.flags & 262144 /* TypeParameter */) ||
      forEachChild(node, mentionsTypeParameter);
  }
  function getTypeFromTypeAliasReference(node, symbol) {
    const outer = trial;
    trial = forEach(node.typeArguments, mentionsTypeParameter)
      ? outer || { depth: instantiationDepth, count: totalInstantiationCount }
      : undefined;
    try {
      return resolveAliasCall(node, symbol);
    } finally {
      trial = outer;
    }
  }
  function resolveAliasCall(node, symbol) {`;

/** The name under which a lifted compiler sees the array that it counts instantiations in. */
export const COUNTER = "dtsrInstantiations";

/** Lifts every limit. Undefined if any part of the source is not as expected. */
export function liftingLimits(source: string, lifting: Lifting): Edit[] | undefined {
  if (!USED.every((text) => source.includes(text))) return undefined;

  const replaceOnly = (old: string, text: string): Edit | undefined => {
    const start = source.indexOf(old);
    const end = start + old.length;
    return start < 0 || source.includes(old, end) ? undefined : { start, end, text };
  };
  const edits = [
    ...SITES.map(({ condition, inTrial = condition }) =>
      replaceOnly(`if (${condition}) {`, `if (trial && (${inTrial})) {`),
    ),
    replaceOnly("var instantiationDepth = 0;", "var instantiationDepth = 0, trial;"),
    replaceOnly("totalInstantiationCount++;", `totalInstantiationCount++; ${COUNTER}[0]++;`),
    replaceOnly(RESOLVE_CALL, lifting === "real calls" ? TRACK_TRIALS : RESOLVE_CALL),
  ];
  return edits.every((edit) => edit !== undefined) ? edits : undefined;
}
