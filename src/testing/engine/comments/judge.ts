import type { Type } from "../../../compiler/checker.ts";
import type { Problem, Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { canonical } from "../../../types/canonical.ts";
import { printType } from "../../../types/print.ts";
import { invalid, type MatchContext, type Outcome } from "../matchers/matcher.ts";
import { propose, UPDATE_HINT } from "../snapshots/propose.ts";
import { hoverTexts, withoutQualifier } from "./hover.ts";
import type { CommentAssertion } from "./read.ts";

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
  const type = context.typeAt(target);
  if (program.checker.isError(type))
    return invalid(`the compiler has no type for this, so ${name} cannot be checked`, target);

  const { expected, expectedAt } = comment;
  const isTwoslash = comment.kind === "twoslash";
  const spellings = spellingsOf(program, type, target);
  const accepted = isTwoslash ? hoverTexts(program, target, type, spellings) : spellings;
  const alternatives = isTwoslash ? [withoutQualifier(expected)] : splitAlternatives(expected);
  const holds = alternatives.some((each) => accepted.some((text) => normal(text) === normal(each)));

  const [actual = ""] = accepted;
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

/** The texts that stand for a type. The first is the one that other tools expect. */
function spellingsOf(program: Program, type: Type, target: Node): string[] {
  const { checker, syntax } = program;
  const own = [printType(program, type, { keepAlias: true }), printType(program, type)];
  const named = checker.typeToString(type);
  const opened = checker.typeToString(type, { openAlias: true });

  // The compiler writes `any` for what lies too deep, and such a text would pass for a wrong type.
  const countAny = (text: string): number => text.match(/\bany\b/g)?.length ?? 0;
  const most = Math.max(...own.map(countAny));
  const declaresAlias = [target, target.parent].some((each) =>
    syntax.is(each, "TypeAliasDeclaration"),
  );
  const texts = declaresAlias ? [opened, named, ...own] : [named, opened, ...own];
  return texts.filter((text) => countAny(text) <= most);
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

/** Like dtslint, this takes `ReadonlyArray<T>` and `readonly T[]` for the same. */
function normal(text: string): string {
  return canonical(text.replace(/\bReadonlyArray<([\w.]+(?:\[\])*)>/g, "readonly $1[]").trim());
}
