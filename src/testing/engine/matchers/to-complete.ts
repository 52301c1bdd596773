import type ts from "typescript";
import type { Problem } from "../../../compiler/seam.ts";
import { type Node, type Syntax, walk } from "../../../compiler/syntax.ts";
import { isIdentifier, quote } from "../../../quote.ts";
import { stringValue } from "../../../types/tree/strings.ts";
import { block, empty, propose, UPDATE_HINT, WIDTH } from "../snapshots/propose.ts";
import { invalid, type MatchContext, type Matcher, startsWithin, type Written } from "./matcher.ts";
import { UNKNOWN_NAME } from "./misspellings.ts";

/** For each text that is typed, what is offered, sorted. */
type Completions = Map<string, string[]>;

/** A wrong name or number of arguments, which finishing a literal would not mend. */
const UNRELATED = [...UNKNOWN_NAME, 2554, 2555];

const list = (names: readonly string[]): string => `[${names.map(quote).join(", ")}]`;
const sorted = (names: readonly string[]): string[] => [...new Set(names)].sort();

export const toComplete: Matcher = {
  claims: (error, written, syntax) =>
    startsWithin(error, written.subject) && isFromLiteral(error, written, syntax),
  acceptsAny: () => true,
  check(assertion, context) {
    const { program, source } = context;
    const actual: Completions = new Map();
    for (const literal of literalsIn(program.syntax, assertion.subject)) {
      const offered = offeredAt(literal, context);
      if (list(actual.get(literal.text) ?? offered) !== list(offered)) {
        const message = `${quote(literal.text)} is typed twice, and completes differently`;
        return invalid(`${message}\n  Give each its own assertion.`, literal);
      }
      actual.set(literal.text, offered);
    }
    if (actual.size === 0)
      return invalid("the subject has no string literal to complete", assertion.subject);

    const shape = program.checker.shape(context.typeAt(assertion.subject));
    const isAny = shape.kind === "error" || (shape.kind === "keyword" && shape.keyword === "any");
    if (isAny && assertion.errors.length === 0 && [...actual.values()].flat().length === 0) {
      return invalid("this is any and has no completions, which proves nothing", assertion.subject);
    }

    // A literal with nothing more to offer is just another argument, and need not be listed.
    const open = [...actual].filter(([typed, names]) => names.some((name) => name !== typed));
    const entries = (open.length > 0 ? open : [...actual]).map(
      ([typed, names]) => `${isIdentifier(typed) ? typed : quote(typed)}: ${list(names)}`,
    );
    const oneLine = `{ ${entries.join(", ")} }`;
    const lines = entries.map((entry) => `${entry},`);
    const value =
      oneLine.length <= WIDTH ? oneLine : block(source, assertion.name, "{", lines, "}");
    const [given] = assertion.arguments;
    if (!given) return empty(assertion, source, value, `The completions are: ${oneLine}`);

    const expected = read(program.syntax, given);
    if (!expected)
      return invalid(
        'toComplete takes lists of strings, written in place: { r: ["red", "rose"] }',
        given,
      );

    const typedTexts = sorted([...open.map(([typed]) => typed), ...expected.keys()]);
    const differences = typedTexts.flatMap(
      (typed) => describeDifference(typed, actual.get(typed), expected.get(typed)) ?? [],
    );
    const holds = differences.length === 0;
    const failure = `the completions differ${differences.join("")}\n  ${UPDATE_HINT}`;
    return {
      holds,
      explain: () => [{ message: holds ? `the completions are ${oneLine}` : failure, at: given }],
      snapshot: propose(source, given, holds ? "current" : "outdated", value),
    };
  },
};

function describeDifference(
  typed: string,
  offered: string[] | undefined,
  wanted: string[] = [],
): string | undefined {
  if (!offered) return `\n  ${quote(typed)} is not typed anywhere in the subject`;
  if (list(offered) === list(wanted)) return undefined;

  const rows = `    actual:   ${list(offered)}\n    expected: ${list(wanted)}`;
  return `\n  after ${quote(typed)}\n${rows}`;
}

function literalsIn(syntax: Syntax, subject: Node): ts.StringLiteralLike[] {
  const literals: ts.StringLiteralLike[] = [];
  walk(subject, (node) => {
    if (syntax.is(node, "StringLiteral", "NoSubstitutionTemplateLiteral")) literals.push(node);
  });
  return literals;
}

/** Whether an error is about a literal. It may be reported there, at its key, or at the call. */
function isFromLiteral(
  { code, start, end, message }: Problem,
  { subject }: Written,
  syntax: Syntax,
): boolean {
  if (UNRELATED.includes(code)) return false;
  return literalsIn(syntax, subject).some((literal) => {
    const place = syntax.is(literal.parent, "PropertyAssignment", "JsxAttribute")
      ? literal.parent
      : literal;
    return (
      (start < place.end && place.getStart() < end) || message.includes(`'${quote(literal.text)}'`)
    );
  });
}

function offeredAt(literal: ts.StringLiteralLike, { program, source }: MatchContext): string[] {
  // Names come escaped for the literal's quotes.
  const values = program.completions(source.file, literal.end - 1).map((name) => {
    const inDoubleQuotes = name.replace(/\\.|"/gs, (found) => (found === '"' ? '\\"' : found));
    return stringValue(`"${inDoubleQuotes}"`) ?? name;
  });
  return sorted(values.filter((value) => value.startsWith(literal.text)));
}

function read(syntax: Syntax, table: Node): Completions | undefined {
  if (!syntax.is(table, "ObjectLiteralExpression")) return undefined;
  const completions: Completions = new Map();
  for (const entry of table.properties) {
    if (!syntax.is(entry, "PropertyAssignment")) return undefined;
    const { name, initializer } = entry;
    if (!syntax.is(name, "Identifier", "StringLiteral", "NumericLiteral")) return undefined;
    if (!syntax.is(initializer, "ArrayLiteralExpression")) return undefined;
    const names = initializer.elements.flatMap((each) =>
      syntax.is(each, "StringLiteral", "NoSubstitutionTemplateLiteral") ? each.text : [],
    );
    if (names.length < initializer.elements.length) return undefined;
    completions.set(name.text, sorted(names));
  }
  return completions;
}
