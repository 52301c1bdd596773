// Vitest's assertions. The real package's types give the verdict, as a compile error. dtsr only
// words it, because expect-type encodes its message in a type.
import type { Type } from "../../../compiler/checker.ts";
import type { Problem } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { findDifference, findMisfit } from "../../../types/compare.ts";
import { type MatchContext, type Matcher, PASSED, type Written } from "./matcher.ts";
import { showTypes } from "./relation.ts";

const BREAKS_CONSTRAINT = 2344;

/** The matcher is not callable, or lacks the argument that it asks for on a mismatch. */
const REFUSES_CALL = [2349, 2554, 2555];

const BY_COMPILER = { restsOnErrors: true, acceptsAny: () => true, check: () => PASSED };

export const expectTypeOf: Matcher = {
  ...BY_COMPILER,
  explainError(written, error, context) {
    const actual = typeUnderTest(written, context);
    const isEncoded = isEncodedMismatch(written, error);
    const inValue = written.arguments.some(({ pos }) => pos <= error.start);
    if (!actual || !(isEncoded || inValue)) return undefined;

    const message = describeMismatch(written, actual, context);
    return message === undefined ? undefined : { message, replaces: isEncoded };
  },
};

export const assertType: Matcher = {
  ...BY_COMPILER,
  explainError({ subject, typeArguments: [wanted] }, _error, context) {
    if (!wanted) return undefined;
    const [source, target] = [context.typeAt(subject), context.typeAt(wanted)];
    const misfit = findMisfit(context.program.checker, source, target);
    const heading = "the source is not assignable to the target";
    return misfit && { message: showTypes(context, heading, { source, target }, misfit) };
  },
};

function isEncodedMismatch({ node, name, typeArguments }: Written, error: Problem): boolean {
  if (error.code === BREAKS_CONSTRAINT)
    return typeArguments.some((each) => each.getStart() === error.start && each.end === error.end);
  const isAtMatcher = error.start === name.getStart() || error.end === node.end;
  return REFUSES_CALL.includes(error.code) && isAtMatcher;
}

/** The type that the matcher is about, after links such as `.returns` and `.parameter(0)`. */
function typeUnderTest({ name }: Written, { program, typeAt }: MatchContext): Type | undefined {
  const receiver = (name.parent as Node & { expression: Node }).expression;
  const shape = program.checker.shape(typeAt(receiver));
  return shape.kind === "instance" ? shape.typeArguments[0] : undefined;
}

function describeMismatch(
  { name, negated, typeArguments, arguments: values }: Written,
  actual: Type,
  context: MatchContext,
): string | undefined {
  const { checker } = context.program;
  const kind = /^toBe([A-Z]\w*)$/.exec(name.text)?.[1]?.toLowerCase();
  if (kind && !kind.endsWith("with")) {
    const heading = `${name.text} ${negated ? "holds, though it must not" : "does not hold"}`;
    return showTypes(context, heading, { actual });
  }

  const given = typeArguments[0] ?? values[0];
  if (!given || !/^to(EqualTypeOf|MatchTypeOf|MatchObjectType|Extend)$/.test(name.text))
    return undefined;
  // A value stands for its type as inference widens it.
  const written = context.typeAt(given);
  const expected = given === values[0] ? checker.widened(written) : written;
  if (negated) {
    const heading = `${name.text} holds, though it must not`;
    return showTypes(context, heading, { actual, unwanted: expected });
  }

  const isExact = name.text === "toEqualTypeOf";
  const difference = isExact
    ? (findDifference(checker, actual, expected) ??
      findDifference(checker, actual, expected, "identity"))
    : findMisfit(checker, actual, expected);
  const heading = isExact ? "the types are not the same" : "the type does not match";
  return showTypes(context, heading, { actual, expected }, difference);
}
