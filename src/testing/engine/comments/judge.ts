import type { Type } from "../../../compiler/checker.ts";
import type { Problem, Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { invalid, type MatchContext, type Outcome } from "../matchers/matcher.ts";
import { propose, UPDATE_HINT } from "../snapshots/propose.ts";
import { compareHover } from "./hover.ts";
import type { CommentAssertion } from "./read.ts";
import { comparable, spellingsOf } from "./spellings.ts";

/** `errors` are the compile errors on the line of an `$ExpectError`. */
export function judgeComment(
  comment: CommentAssertion,
  errors: readonly Problem[],
  context: MatchContext,
): Outcome {
  if (comment.kind === "malformed") return invalid(comment.problem, comment);

  const { target, name } = comment;
  if (comment.kind === "error") {
    const message = `${name} found no error on this line`;
    return { holds: errors.length > 0, explain: () => [{ message, at: target }] };
  }

  const { program, source } = context;
  const { expected, expectedAt } = comment;
  const compare = comment.kind === "twoslash" ? compareHover : compareType;
  const found = compare(program, target, context.typeAt(target), expected);
  if (!found)
    return invalid(`the compiler has no type for this, so ${name} cannot be checked`, target);

  const { holds, actual } = found;
  const rows = `  actual:   ${actual}\n  expected: ${expected.replaceAll("\n", " ") || "nothing"}`;
  const message = `the type is not the one in the comment\n${rows}\n  ${UPDATE_HINT}`;
  const needsSpace = !/\s/.test(source.text[expectedAt.start - 1] ?? "");
  const value = needsSpace ? ` ${actual}` : actual;
  return {
    holds,
    explain: () => [{ message, at: target }],
    snapshot: propose(source, expectedAt, holds ? "current" : "outdated", value),
  };
}

/** Undefined if the type is an error. */
function compareType(
  program: Program,
  target: Node,
  type: Type,
  expected: string,
): { holds: boolean; actual: string } | undefined {
  if (program.checker.isError(type)) return undefined;
  const spellings = spellingsOf(program, type, target);
  const accepted = spellings.map(comparable);
  const holds = splitAlternatives(expected).some((each) => accepted.includes(comparable(each)));
  return { holds, actual: spellings[0] ?? "" };
}

/** Splits at each `||` that is not part of a string. */
function splitAlternatives(text: string): string[] {
  const alternatives = [""];
  for (const [token] of text.matchAll(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|\|\||./gs)) {
    if (token === "||") alternatives.push("");
    else alternatives[alternatives.length - 1] += token;
  }
  return alternatives;
}
