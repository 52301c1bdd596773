// The native compiler has no question for its identity relation, but it uses that relation on the
// `extends` clauses of two generic conditions. A probe is code that makes it do so. The probe never
// compiles, and its error holds the answer, so an unchecked probe cannot pass for a "yes".
// The request for such an API is
// https://github.com/microsoft/TypeScript/issues/9879
import type { Problem } from "../../compiler/seam.ts";

const FUNCTION = "__dtsr_identical";
const ANSWERS = { yes: '"dtsr: identical"', no: '"dtsr: not identical"' };

/** Any type satisfies this, and the `string` in it keeps inference from widening a literal. */
const ANYTHING = "string | {} | null | undefined | void";

/**
 * One line, to add at the top level of a file that has probes. The relation is not symmetric for
 * some tuples, so the expected type comes first, as it does in tsd.
 */
export const IDENTITY_PROBE_DECLARATION =
  `declare function ${FUNCTION}<B>(): <A extends ${ANYTHING}>(value: A) => ` +
  "(<G>() => G extends B ? 1 : 2) extends (<G>() => G extends A ? 1 : 2) " +
  `? ${ANSWERS.yes} : ${ANSWERS.no};`;

/**
 * The pieces of an expression that asks whether the type of `value` is identical to `type`.
 * `context` is the type of the parameter that the value was written for, which can shape its type.
 */
export function identityProbe<Piece>(
  value: Piece,
  type: Piece,
  context: Piece | "any",
): (Piece | string)[] {
  return [`${FUNCTION}<`, type, ">()((", value, ") satisfies ", context, ") satisfies never"];
}

/** The answer in the errors of a probe. There is none while a type waits for a type parameter. */
export function readIdentityProbe(errors: readonly Problem[]): boolean | undefined {
  const says = (answer: string): boolean =>
    errors.some(({ message }) => message.startsWith(`Type '${answer}' `));

  if (says(ANSWERS.no)) return false;
  return says(ANSWERS.yes) ? true : undefined;
}
