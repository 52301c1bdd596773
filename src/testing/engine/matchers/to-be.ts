import { describeDifference, findDifference } from "../../../types/compare.ts";
import { overlooked } from "./matcher.ts";
import { relation, showTypes } from "./relation.ts";

export const toBe = relation((actual, expected, context, negated) => {
  const { program, dialect } = context;
  const difference = findDifference(program.checker, actual, expected);
  if (!difference) {
    return {
      holds: true,
      explain: () => showTypes(context, "the types are the same", { actual, unwanted: expected }),
    };
  }

  const isLenient = dialect.isLenient && !negated;
  if (isLenient && !findDifference(program.checker, actual, expected, "tstyche")) {
    const note = overlooked("this difference", describeDifference(program, difference));
    return { holds: true, explain: () => note, note };
  }
  const heading = difference.unresolved
    ? "the types cannot be compared"
    : "the types are not the same";
  return {
    holds: difference.unresolved ? undefined : false,
    explain: () => showTypes(context, heading, { actual, expected }, difference),
  };
});
