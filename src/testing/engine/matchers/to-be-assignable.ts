import type { Type } from "../../../compiler/checker.ts";
import { findMisfit } from "../../../types/compare.ts";
import type { MatchContext } from "./matcher.ts";
import { relation, showTypes } from "./relation.ts";

export function assignability(
  source: Type,
  target: Type,
  context: MatchContext,
): { holds: boolean; explain(): string } {
  const { checker } = context.program;
  const holds = checker.isAssignable(source, target);
  const heading = `the source is ${holds ? "" : "not "}assignable to the target`;
  return {
    holds,
    explain: () =>
      showTypes(context, heading, { source, target }, findMisfit(checker, source, target)),
  };
}

export const toBeAssignableTo = relation(assignability);
export const toBeAssignableFrom = relation((subject, other, context) =>
  assignability(other, subject, context),
);
