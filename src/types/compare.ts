import type { Checker, Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { comparePass } from "./compare/pass.ts";
import type { Difference, Rules } from "./compare/walk.ts";
import { printType } from "./print.ts";

export { findMisfit } from "./compare/assignable.ts";
export type { Difference };

/** How often a type may unfold inside itself, in each pass. A loop in a type can build 1,000 levels. */
const PASSES = [0, 2, 4, 16, 128, 1024];

/**
 * The first place where two types differ in structure; undefined if there is none.
 * It looks ever deeper, so that one endless member cannot hide a difference in the next.
 */
export function findDifference(
  checker: Checker,
  actual: Type,
  expected: Type,
  rules: Rules = "exact",
): Difference | undefined {
  for (const limit of PASSES) {
    const pass = comparePass(checker, rules, limit);
    const found = pass.compare(actual, expected);
    if (found || !pass.couldSeeMore()) return found;
  }
  return undefined;
}

/**
 * Whether two types are one to the compiler's identity relation, which tells `A & B` from the object it adds up to.
 * The native compiler does not offer the relation, so there its rules are followed here.
 */
export function areIdentical(checker: Checker, a: Type, b: Type): boolean {
  return checker.isIdentical(a, b) ?? !findDifference(checker, a, b, "identity");
}

/** A difference in words: `user.tags[1]: any is not 2`. */
export function describeDifference(program: Program, { path, reason }: Difference): string {
  const place = path.join("").replace(/^\./, "");
  const text = reason((type) => printType(program, type, { keepAlias: true }));
  return place ? `${place}: ${text}` : text.replace(/^(is|has|lacks) /, "it $1 ");
}
