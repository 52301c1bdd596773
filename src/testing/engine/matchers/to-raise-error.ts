import type { Problem } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { says, unindented } from "../messages.ts";
import {
  fromProblem,
  indent,
  invalid,
  type MatchContext,
  type Matcher,
  overlooked,
  startsWithin,
} from "./matcher.ts";
import { isUnknownMember, UNKNOWN_NAME } from "./misspellings.ts";

/** What an argument asks of an error; undefined if it cannot be known without running the file. */
function expectation(
  node: Node,
  { program, typeAt }: MatchContext,
): ((error: Problem) => boolean) | undefined {
  if (program.syntax.is(node, "RegularExpressionLiteral")) {
    const [, source = "", flags] = /^\/(.*)\/(\w*)$/s.exec(node.getText()) ?? [];
    try {
      const pattern = new RegExp(source, flags);
      return ({ message }) =>
        [message, unindented(message)].some((text) => text.search(pattern) >= 0);
    } catch {
      return undefined;
    }
  }
  const shape = program.checker.shape(typeAt(node));
  const value = "value" in shape ? shape.value : undefined;
  if (typeof value === "string") return ({ message }) => says(message, value);
  return typeof value === "number" ? ({ code }) => code === value : undefined;
}

export const toRaiseError: Matcher = {
  claims: (error, { subject }) => startsWithin(error, subject),
  acceptsAny: ({ negated }) => !negated,
  check({ subject, arguments: given, errors, negated }, context) {
    const wanted = given.map((node) => expectation(node, context));
    const unknown = given[wanted.indexOf(undefined)];
    if (unknown)
      return invalid(
        "toRaiseError takes texts, error codes and regular expression literals",
        unknown,
      );

    const isUnspecific = negated || given.length === 0;
    const isUnknown = (error: Problem): boolean =>
      UNKNOWN_NAME.includes(error.code) || isUnknownMember(error, subject, context);
    const unknowns = isUnspecific ? errors.filter(isUnknown) : [];
    // TSTyche's users assert that a member is absent with a bare `toRaiseError()`, so allow that.
    const isLenient = context.dialect.isLenient && !negated;
    const misspelled = unknowns.filter(({ code }) => !isLenient || UNKNOWN_NAME.includes(code));
    if (misspelled.length > 0) {
      const heading =
        "an unknown name counts only as an error that toRaiseError is given by its text or code";
      return { invalid: misspelled.map((error) => fromProblem(error, heading)) };
    }

    const sameCount = errors.length === given.length;
    const wrong = given.filter((_, index) => !errors[index] || !wanted[index]?.(errors[index]));
    const holds = given.length === 0 ? errors.length > 0 : sameCount && wrong.length === 0;

    const listed = errors.map(({ code, message }) => `\n${indent(`TS${code}: ${message}`)}`);
    const raised = listed.join("");
    const count = errors.length === 1 ? "an error" : `${errors.length || "no"} errors`;
    return {
      holds,
      notes: unknowns.map((at) => ({ message: overlooked("an unknown member", at.message), at })),
      explain() {
        if (errors.length === 0 || given.length === 0)
          return [{ message: `the subject raises ${count}${raised}` }];
        if (!sameCount)
          return [{ message: `the subject raises ${count}, not ${given.length}${raised}` }];

        const which = holds ? "this" : "another";
        return (holds ? given : wrong).map((at) => ({
          message: `the subject raises ${which} error${listed[given.indexOf(at)]}`,
          at,
        }));
      },
    };
  },
};
