import type { Problem, Program } from "../../compiler/seam.ts";
import { fileOf, isWithin } from "../../compiler/syntax.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { type CallNode, calleeOf } from "../reach/contents.ts";
import { callsBlamedBy } from "./blame.ts";
import { UNUSED } from "./codes.ts";
import { type FileErrors, isChecked } from "./file-errors.ts";
import type { Suspect } from "./suspect.ts";

// A call that does not compile still gets a type: the compiler picks some signature, and guesses
// its type arguments. Nothing in the type shows that, so such calls are found by their errors.

/** The calls within reach that must compile: those in the user's files, where tsc checks them. */
export function callsToCheck(prepared: Prepared): CallNode[] {
  const { calls } = prepared.reach;
  const checked = [...new Set(calls.map(fileOf))].filter((file) => isChecked(prepared, file));
  return calls.filter((call) => checked.includes(fileOf(call)));
}

/** The calls within reach that do not compile, each with its errors. */
export function failedCalls(prepared: Prepared, errors: FileErrors): Suspect[] {
  const { program, node: query } = prepared;
  const calls = new Set(callsToCheck(prepared).filter((call) => mayBeEvaluated(program, call)));
  const failed = new Map<CallNode, Problem[]>();

  for (const problem of errors.around([...calls])) {
    const file = problem.file === undefined ? undefined : program.sourceFile(problem.file);
    if (!file || UNUSED.has(problem.code)) continue;
    for (const call of callsBlamedBy(program.syntax, file, problem)) {
      if (calls.has(call)) failed.set(call, [...(failed.get(call) ?? []), problem]);
    }
  }

  // A failed call around the query affects it only through the types that it expects of its
  // arguments. So it counts only if the compiler had to choose an overload or infer type arguments.
  const givesContext = (call: CallNode): boolean =>
    (call !== query && isWithin(query, call)) ||
    program.syntax.is(call, "JsxOpeningElement", "JsxSelfClosingElement");
  return [...failed]
    .filter(([call]) => !givesContext(call) || hasChoice(program, call))
    .map(([node, causes]) => ({ node, position: "callee", sign: "call", causes }));
}

/**
 * The compiler can take a call's type from its callee without resolving the call. It then has
 * evaluated the callee, or at least its first name, such as `a` in `a.b().c()`.
 */
function mayBeEvaluated({ syntax, hasEvaluated }: Program, call: CallNode): boolean {
  let first = calleeOf(call);
  while (syntax.is(first, "PropertyAccessExpression", "CallExpression")) first = first.expression;
  return [call, calleeOf(call), first].some((node) => hasEvaluated(node) !== false);
}

/** Whether the compiler has to choose among overloads, or to infer type arguments, for a call. */
function hasChoice({ checker, syntax }: Program, call: CallNode): boolean {
  const { calls, constructs } = checker.members(checker.apparent(checker.typeAt(calleeOf(call))));
  const signatures = syntax.is(call, "NewExpression") || calls.length === 0 ? constructs : calls;
  return signatures.length !== 1 || signatures.some((each) => each.typeParameters().length > 0);
}
