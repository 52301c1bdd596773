import type { Compiler } from "../../src/compiler/seam.ts";
import { findDifference } from "../../src/types/compare.ts";
import { openTypes } from "./open-types.ts";
import { IDENTICAL } from "./type-pairs.ts";

/** For each pair: the verdict in both directions, and what the compiler says of it. */
export function judge(compiler: Compiler, head: string, pairs: string[][]) {
  const rows = pairs.map(([a, b]) => [a, b, `Identical<${a}, ${b}>`]);
  const { program, checker, types } = openTypes(compiler, IDENTICAL + head, rows);
  const verdictOf = (found) => (!found ? "same" : found.unresolved ? "unresolved" : "different");

  return program.together(
    types.map(([a, b, identical], at) => () => ({
      pair: pairs[at].join("  ~  "),
      verdict: verdictOf(findDifference(checker, a, b)),
      reversed: verdictOf(findDifference(checker, b, a)),
      assignable: checker.isAssignable(a, b) && checker.isAssignable(b, a),
      identical: checker.typeToString(identical) === "true",
    })),
  );
}

/** The pairs that do not have this verdict in both directions. */
export const exceptions = (compiler: Compiler, wanted: string, head: string, pairs: string[][]) =>
  judge(compiler, head, pairs)
    .filter(({ verdict, reversed }) => verdict !== wanted || reversed !== wanted)
    .map(({ pair, verdict, reversed }) => `${pair}: ${verdict}, ${reversed}`);
