// tsd's ten functions, with the verdicts that tsd gives.
import type { Type } from "../../compiler/checker.ts";
import { areIdentical, findDifference } from "../../types/compare.ts";
import { isKeyword } from "../../types/unions.ts";
import {
  type Assertion,
  invalid,
  type MatchContext,
  type Matcher,
  type Outcome,
} from "../engine/matchers/matcher.ts";
import { showTypes } from "../engine/matchers/relation.ts";
import { assignability } from "../engine/matchers/to-be-assignable.ts";
import { documentationOf } from "./tsd-documentation.ts";

/** The errors that `expectError` takes as expected. Any other, such as an unknown name, is a failure. */
const EXPECTED_ERRORS = new Set([
  1238, 1239, 1240, 1241, 1249, 1270, 1271, 1278, 1279, 1329, 2314, 2322, 2339, 2344, 2345, 2348,
  2349, 2350, 2351, 2353, 2375, 2379, 2412, 2540, 2542, 2551, 2554, 2555, 2559, 2561, 2575, 2684,
  2707, 2719, 2739, 2740, 2741, 2743, 2769, 2820, 4113, 4114, 7009, 18046,
]);

/** An `await` outside an async function, which tsd allows anywhere. */
export const TSD_IGNORED_ERRORS = [1308, 1378];

const PASSED: Outcome = { holds: true, explain: () => [] };

const verdict = (holds: boolean, { node }: Assertion, message: () => string): Outcome => ({
  holds,
  explain: () => [{ message: message(), at: node }],
});

const tsd = (check: Matcher["check"], claims?: Matcher["claims"]): Matcher => ({
  pure: true,
  check,
  claims,
  acceptsAny: () => true,
});

/** A function that relates its argument to its type argument. Without one, there is nothing to check. */
function between(
  relate: (actual: Type, expected: Type, assertion: Assertion, context: MatchContext) => Outcome,
): Matcher {
  return tsd((assertion, context) => {
    const [expected] = assertion.typeArguments;
    return expected
      ? relate(context.typeAt(assertion.subject), context.typeAt(expected), assertion, context)
      : PASSED;
  });
}

function notIdentical(actual: Type, expected: Type, context: MatchContext): string {
  const { checker } = context.program;
  const difference =
    findDifference(checker, actual, expected) ??
    findDifference(checker, actual, expected, "identity");
  return showTypes(context, "the types are not identical", { actual, expected }, difference);
}

const expectType = between((actual, expected, assertion, context) => {
  const { checker } = context.program;
  // The compiler reports an argument that does not fit, unless that error is expected.
  if (!checker.isAssignable(actual, expected)) return PASSED;
  const holds = checker.isAssignable(expected, actual) && areIdentical(checker, expected, actual);
  return verdict(holds, assertion, () => notIdentical(actual, expected, context));
});

function deprecation(wanted: boolean): Matcher {
  return tsd((assertion, { program }) => {
    const tags = documentationOf(program, assertion.subject)?.tags;
    const message = `${assertion.subject.getText()} is ${wanted ? "not " : ""}marked as @deprecated`;
    return verdict(!tags || tags.includes("deprecated") === wanted, assertion, () => message);
  });
}

export const TSD_ASSERTIONS: ReadonlyMap<string, Matcher> = new Map(
  Object.entries({
    expectType: {
      ...expectType,
      // The compiler's message cuts long types, and has no path.
      explainError: ({ subject, typeArguments: [expected] }, context) =>
        expected && notIdentical(context.typeAt(subject), context.typeAt(expected), context),
    },
    expectNotType: between((actual, unwanted, assertion, context) =>
      verdict(!areIdentical(context.program.checker, unwanted, actual), assertion, () =>
        showTypes(context, "the types are identical", { actual, unwanted }),
      ),
    ),
    expectAssignable: tsd(() => PASSED),
    expectNotAssignable: between((source, target, assertion, context) => {
      const { holds, explain } = assignability(source, target, context);
      return verdict(!holds, assertion, explain);
    }),
    expectError: tsd(
      (assertion) =>
        verdict(assertion.errors.length > 0, assertion, () => "expectError found no error"),
      (error, { node }) => EXPECTED_ERRORS.has(error.code) && error.start > node.getStart(),
    ),
    expectDeprecated: deprecation(true),
    expectNotDeprecated: deprecation(false),
    expectNever: tsd((assertion, { program, typeAt, print }) => {
      const type = typeAt(assertion.subject);
      return verdict(
        isKeyword(program.checker, type, "never"),
        assertion,
        () => `${print(type)} is not never`,
      );
    }),
    printType: tsd(({ subject }, { typeAt, print }) => ({
      ...PASSED,
      notes: [
        { message: `the type of ${subject.getText()} is ${print(typeAt(subject))}`, at: subject },
      ],
    })),
    expectDocCommentIncludes: tsd((assertion, { program, typeAt }) => {
      const { subject, typeArguments, node } = assertion;
      const shape = typeArguments[0] && program.checker.shape(typeAt(typeArguments[0]));
      if (shape?.kind !== "literal" || typeof shape.value !== "string") {
        return invalid(
          'expectDocCommentIncludes needs the text: expectDocCommentIncludes<"text">(value)',
          node,
        );
      }
      const text = documentationOf(program, subject)?.text;
      const found = text
        ? `the doc comment ${JSON.stringify(text)} lacks`
        : "there is no doc comment to hold";
      return verdict(
        Boolean(text?.includes(shape.value)),
        assertion,
        () => `${found} ${JSON.stringify(shape.value)}`,
      );
    }),
  } satisfies Record<string, Matcher>),
);
