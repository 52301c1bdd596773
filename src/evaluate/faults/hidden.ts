// Most applications have errors that `tsc -p` does not report: in packages and declaration files
// under skipLibCheck, in unchecked JavaScript, or behind a comment such as `@ts-expect-error`. The
// compiler meets them on its way to many a sound result, so that alone does not stop an answer.
import type { Program } from "../../compiler/seam.ts";
import { closest, fileOf, type Node } from "../../compiler/syntax.ts";

import { canonical } from "../../types/tree/compare.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { innermostAround } from "../query/query.ts";
import { type CallNode, calleeOf, isCall } from "../reach/contents.ts";
import { type Trial, trySuspects } from "./needed.ts";
import type { Replaced, StandIn } from "./stand-ins.ts";
import type { Evidence, PrintedResult, Suspect } from "./suspect.ts";

/**
 * Those of the suspects whose `any` the result holds. `trial` has put a plain `any` in their place,
 * which takes the error type out of the result if it came from them.
 */
export function heldByResult(
  prepared: Prepared,
  { hasErrorType, repeat }: Evidence,
  { needed, asksAboutSuspect, result }: Trial<PrintedResult>,
): Suspect[] {
  if (!hasErrorType) return [];
  if (asksAboutSuspect) return needed;
  if (result?.hasErrorType !== false) return [];

  const files = [...new Set(needed.map(({ node }) => fileOf(node)))];
  const blamed = files.filter((file) => {
    const others = needed.filter(({ node }) => fileOf(node) !== file);
    return trySuspects(prepared, others, "any", repeat).result?.hasErrorType ?? true;
  });
  return blamed.length > 0 ? needed.filter(({ node }) => blamed.includes(fileOf(node))) : needed;
}

/**
 * Whether a condition, or another type operator, gives another result where the suspects are valid
 * types. A stand-in may not fit where the `any` did, as in a constraint. If a call then fails, or
 * with `sameCalls` if it resolves in another way, that says nothing against the compiler's result.
 */
export function decidesResult(
  prepared: Prepared,
  { form, repeat }: Evidence,
  suspects: readonly Suspect[],
  { sameCalls }: { sameCalls: boolean },
): boolean {
  const { program, reach } = prepared;
  // The calls that are farthest from the query come first, since the others build on them.
  const calls = reach.calls.toReversed();

  function changesResult(replaced: Replaced): boolean {
    if (sameCalls && calls.some((call) => resolvesOtherwise(program, call, replaced))) return false;
    if (repeat(replaced).form() === form()) return false;
    return !calls.some((call) => failsAnew(program, call, replaced));
  }

  // One stand-in may not be enough: `[Missing] extends [object]` is true for the object as it was
  // for `any`. So `unknown` is tried too, unless there are calls, which it would break.
  const standIns: StandIn[] = calls.length > 0 ? ["object"] : ["object", "unknown"];
  return standIns.some((standIn) => trySuspects(prepared, suspects, standIn, changesResult).result);
}

function resolvesOtherwise(program: Program, call: CallNode, replaced: Replaced): boolean {
  const usual = resolutionOf(program, call, ({ end }) => end);
  // A call of `any` resolves to nothing.
  if (usual === undefined) return false;

  const same = counterpartOf(call, replaced);
  const usualEndOf = (node: Node): number => replaced.mapOf(fileOf(node)).toOriginal(node.end);
  return !same || resolutionOf(replaced.program, same, usualEndOf) !== usual;
}

function failsAnew(program: Program, call: CallNode, replaced: Replaced): boolean {
  const same = counterpartOf(call, replaced);
  return same !== undefined && countErrors(replaced.program, same) > countErrors(program, call);
}

/**
 * The overload and the type arguments of a call, as a text that can be compared across programs.
 */
function resolutionOf(
  { checker }: Program,
  call: CallNode,
  endOf: (declaration: Node) => number,
): string | undefined {
  const signature = checker.resolvedSignature(call);
  const declaration = signature?.declaration();
  if (!signature || !declaration) return undefined;

  const given = signature.typeArguments().map((type) => canonical(checker.typeToString(type)));
  return JSON.stringify([fileOf(declaration), endOf(declaration), given]);
}

function countErrors(program: Program, call: CallNode): number {
  const isStatement = ({ parent }: Node): boolean =>
    program.syntax.is(parent, "SourceFile", "Block", "ModuleBlock");
  return program
    .typeErrorsIn(fileOf(call), [closest(call, isStatement) as Node])
    .filter(({ start }) => call.pos <= start && start < call.end).length;
}

/** A call of the usual program in the program with stand-ins. Undefined if it was replaced. */
function counterpartOf(call: CallNode, { program, mapOf }: Replaced): CallNode | undefined {
  const file = program.sourceFile(fileOf(call));
  const end = mapOf(fileOf(call)).fromOriginal(call.end);
  const calleeEnd = mapOf(fileOf(call)).fromOriginal(calleeOf(call).end);
  const isSame = (node: Node): boolean =>
    isCall(program.syntax, node) && node.end === end && calleeOf(node).end === calleeEnd;
  return file && (closest(innermostAround(file, end - 1, end), isSame) as CallNode | undefined);
}
