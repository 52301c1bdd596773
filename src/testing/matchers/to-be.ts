import { findDifference } from "../../types/compare.ts";
import { relation, showTypes } from "./relation.ts";

export const toBe = relation((actual, expected, context) => {
  const difference = findDifference(context.program.checker, actual, expected);
  if (!difference) {
    return { holds: true, explain: () => showTypes(context, "the types are the same", { actual, unwanted: expected }) };
  }
  const heading = difference.unresolved ? "the types cannot be compared" : "the types are not the same";
  return {
    holds: difference.unresolved ? undefined : false,
    explain: () => showTypes(context, heading, { actual, expected }, difference),
  };
});
