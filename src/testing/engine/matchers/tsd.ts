// tsd's ten functions, with the verdicts that tsd gives.
import type { Type } from "../../../compiler/checker.ts";
import { checkIdentity, findDifference } from "../../../types/compare.ts";
import {
  type Assertion,
  invalid,
  type MatchContext,
  type Matcher,
  type Outcome,
  PASSED,
} from "./matcher.ts";
import { showTypes } from "./relation.ts";
import { assignability } from "./to-be-assignable.ts";
import { documentationOf } from "./tsd-documentation.ts";
import { provenIdentity } from "./tsd-identity.ts";

/**
 * The errors that `expectError` accepts. Any other, such as an unknown name, is a failure.
 * See `expectErrorDiagnosticCodesToIgnore` in
 * https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/compiler.ts
 */
const EXPECTED_ERRORS = new Set([
  1238, 1239, 1240, 1241, 1249, 1270, 1271, 1278, 1279, 1329, 2314, 2322, 2339, 2344, 2345, 2348,
  2349, 2350, 2351, 2353, 2375, 2379, 2412, 2540, 2542, 2551, 2554, 2555, 2559, 2561, 2575, 2684,
  2707, 2719, 2739, 2740, 2741, 2743, 2769, 2820, 4113, 4114, 7009, 18046,
]);

const UNDECIDED = "the types are too large to tell whether they are identical";

/** tsd has no objection to `any` or `never`. */
const COMMON = { pure: true, acceptsAny: () => true };

function verdict(holds: boolean, { node }: Assertion, message: () => string): Outcome {
  return { holds, explain: () => [{ message: message(), at: node }] };
}

/**
 * The types of the argument and of the type argument. Without the latter, tsd checks nothing.
 * See `isIdentical` in
 * https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/assertions/handlers/identicality.ts
 */
function operandTypes(
  { subject, typeArguments: [other] }: Pick<Assertion, "subject" | "typeArguments">,
  { typeAt }: MatchContext,
): [Type, Type] | undefined {
  return other && [typeAt(subject), typeAt(other)];
}

function isIdentical(
  { probes: [probe] }: Assertion,
  [actual, expected]: [Type, Type],
  { program }: MatchContext,
): boolean | undefined {
  return checkIdentity(program.checker, actual, expected, probe?.errors);
}

function notIdentical([actual, expected]: [Type, Type], context: MatchContext): string {
  const { checker } = context.program;
  const difference =
    findDifference(checker, actual, expected) ??
    findDifference(checker, actual, expected, "identity");
  return showTypes(context, "the types are not identical", { actual, expected }, difference);
}

const expectType: Matcher = {
  ...COMMON,
  restsOnErrors: true,
  check(assertion, context) {
    const { checker, syntax } = context.program;
    const types = !provenIdentity(assertion, syntax) && operandTypes(assertion, context);
    if (!types) return PASSED;

    // An argument that does not fit is a compile error, which here must have been expected.
    const [actual, expected] = types;
    if (!checker.isAssignable(actual, expected)) return PASSED;

    const holds = checker.isAssignable(expected, actual) && isIdentical(assertion, types, context);
    if (holds === undefined) return invalid(UNDECIDED, assertion.node);
    return verdict(holds, assertion, () => notIdentical(types, context));
  },
  // The compiler's message cuts long types, and has no path.
  explainError(written, _error, context) {
    const types = operandTypes(written, context);
    const misfits = types && !context.program.checker.isAssignable(...types);
    return misfits ? { message: notIdentical(types, context) } : undefined;
  },
};

const expectNotType: Matcher = {
  ...COMMON,
  restsOnErrors: true,
  check(assertion, context) {
    const differs = provenIdentity(assertion, context.program.syntax) === false;
    const types = !differs && operandTypes(assertion, context);
    if (!types) return PASSED;

    const same = isIdentical(assertion, types, context);
    if (same === undefined) return invalid(UNDECIDED, assertion.node);
    const [actual, unwanted] = types;
    return verdict(!same, assertion, () =>
      showTypes(context, "the types are identical", { actual, unwanted }),
    );
  },
};

const expectNotAssignable: Matcher = {
  ...COMMON,
  check(assertion, context) {
    const types = operandTypes(assertion, context);
    if (!types) return PASSED;

    const { holds, explain } = assignability(...types, context);
    return verdict(!holds, assertion, explain);
  },
};

const expectError: Matcher = {
  ...COMMON,
  restsOnErrors: true,
  claims: (error, { node }) => EXPECTED_ERRORS.has(error.code) && error.start > node.getStart(),
  check: (assertion) =>
    verdict(assertion.errors.length > 0, assertion, () => "expectError found no error"),
};

function deprecation(wanted: boolean): Matcher {
  return {
    ...COMMON,
    check(assertion, { program }) {
      const tags = documentationOf(program, assertion.subject)?.tags;
      const is = wanted ? "is not" : "is";
      const message = `${assertion.subject.getText()} ${is} marked as @deprecated`;
      // Like tsd, this passes an expression that is neither a name nor a call.
      // https://github.com/tsdjs/tsd/blob/v0.33.0/source/lib/assertions/handlers/expect-deprecated.ts
      return verdict(!tags || tags.includes("deprecated") === wanted, assertion, () => message);
    },
  };
}

const expectNever: Matcher = {
  ...COMMON,
  check(assertion, { program, typeAt, print }) {
    const type = typeAt(assertion.subject);
    const holds = program.checker.keywordOf(type) === "never";
    return verdict(holds, assertion, () => `${print(type)} is not never`);
  },
};

const printType: Matcher = {
  ...COMMON,
  check({ subject }, { typeAt, print }) {
    const message = `the type of ${subject.getText()} is ${print(typeAt(subject))}`;
    return { ...PASSED, notes: [{ message, at: subject }] };
  },
};

const expectDocCommentIncludes: Matcher = {
  ...COMMON,
  check(assertion, { program, typeAt }) {
    const { subject, typeArguments, node } = assertion;
    const shape = typeArguments[0] && program.checker.shape(typeAt(typeArguments[0]));
    if (shape?.kind !== "literal" || typeof shape.value !== "string") {
      const example = 'expectDocCommentIncludes<"text">(value)';
      return invalid(`expectDocCommentIncludes needs the text: ${example}`, node);
    }

    const text = documentationOf(program, subject)?.text;
    const found = text
      ? `the doc comment ${JSON.stringify(text)} lacks`
      : "there is no doc comment to hold";
    const holds = Boolean(text?.includes(shape.value));
    return verdict(holds, assertion, () => `${found} ${JSON.stringify(shape.value)}`);
  },
};

export const TSD_ASSERTIONS: Readonly<Record<string, Matcher>> = {
  expectType,
  expectNotType,
  expectAssignable: { ...COMMON, restsOnErrors: true, check: () => PASSED },
  expectNotAssignable,
  expectError,
  expectDeprecated: deprecation(true),
  expectNotDeprecated: deprecation(false),
  expectNever,
  printType,
  expectDocCommentIncludes,
};
