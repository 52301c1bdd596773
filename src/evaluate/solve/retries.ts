// An evaluation can fail because of how dtsr asked, where `tsc` would have had the answer. Each
// retry asks in another way, in a new program.

import { fileOf } from "../../compiler/syntax.ts";
import { STACK_EXHAUSTED, toFailure } from "../../errors.ts";
import { ENDLESS_DEPTH } from "../../types/print.ts";
import { type Prepared, rebuild } from "../prepare/prepare.ts";
import { type Order, partsInOrder } from "../program/in-order.ts";
import { type Attempt, evaluateOnce, formOf, verdictOn } from "./attempt.ts";
import { deferringCalls } from "./defer.ts";
import type { Format } from "./format.ts";

/** Gives a better attempt, or undefined if it does not apply or does not help. */
type Retry = (attempt: Attempt) => Attempt | undefined;

/** Each is given the best attempt so far. */
const RETRIES: Retry[] = [
  withUnexportedNamesClosed,
  withBoundedDepth,
  withoutLimit,
  afterCheckingFile,
];

export function bestRetry(first: Attempt): Attempt {
  return RETRIES.reduce((best, retry) => retry(best) ?? best, first);
}

/**
 * Evaluates the query. If the stack overflows, it tries again with the declarations evaluated one
 * by one, so that each alias in a long chain finds the one before it already computed.
 */
export function evaluateWithinStack(prepared: Prepared, format: Format): Attempt {
  try {
    return evaluateOnce(prepared, format);
  } catch (error) {
    if (toFailure(error) !== STACK_EXHAUSTED) throw error;
    const order = orderFor(prepared);
    if (partsInOrder(prepared.program, order).length < 2) throw error;
    return evaluateOnce(rebuild(prepared, { ...prepared.plan, order }), format);
  }
}

/** The fault may lie in the contents of a name that is not in scope, which nobody asked to see. */
function withUnexportedNamesClosed({
  prepared,
  format,
  findings,
  limits,
}: Attempt): Attempt | undefined {
  if (!findings.openedUnexported || (limits.length === 0 && !findings.error)) return undefined;
  return evaluateWithinStack(rebuild(prepared), { ...format, keepsUnexported: true });
}

/** Expanding an endless type may be what met the limit. */
function withBoundedDepth({ prepared, format, findings, limits }: Attempt): Attempt | undefined {
  const wentDeep = format.expand && format.depth === undefined && findings.depth > ENDLESS_DEPTH;
  if (limits.length === 0 || !wentDeep) return undefined;
  return evaluateWithinStack(rebuild(prepared), { ...format, depth: ENDLESS_DEPTH });
}

/** Each of the two ways around a limit repeats the work, so the likelier one goes first. */
function withoutLimit(first: Attempt): Attempt | undefined {
  const [met] = first.limits;
  if (!met) return undefined;
  return met.limit === "instantiations"
    ? (withFreshBudgets(first) ?? withCallsDeferred(first))
    : (withCallsDeferred(first) ?? withFreshBudgets(first));
}

/** `tsc` gives each written type its own budget. That helps with the limits that parts share. */
function withFreshBudgets({ prepared, format, limits }: Attempt): Attempt | undefined {
  // A patched compiler may not name the limit behind a TS2589.
  const isShared = limits.some(({ code, limit }) =>
    limit ? limit === "instantiations" || limit === "nesting" : code === 2589,
  );
  if (!isShared || prepared.plan.order) return undefined;

  const order = orderFor(prepared);
  const calls = partsInOrder(prepared.program, order).filter(
    (part) => (part as { typeArguments?: unknown }).typeArguments,
  );
  if (calls.length < 2) return undefined;

  const second = evaluateOnce(rebuild(prepared, { ...prepared.plan, order }), format);
  return second.limits.length === 0 ? second : undefined;
}

/**
 * Evaluates again with generic calls deferred until their arguments are known. If that gives the
 * same result and meets no limit, the limit in the first attempt did no harm.
 */
function withCallsDeferred(first: Attempt): Attempt | undefined {
  const plan = first.findings.error ? undefined : deferringCalls(first.prepared);
  const second = plan && evaluateOnce(rebuild(first.prepared, plan), first.format);
  const isSame = second?.limits.length === 0 && formOf(second.printed) === formOf(first.printed);
  return isSame ? { ...first, printed: second.printed, limits: [] } : undefined;
}

/**
 * What the compiler infers around a call can depend on where it starts, and it can meet an error,
 * such as a cycle, that it does not meet going through the file from the top. If the file has no
 * error that way, this evaluates the query after it. That takes one checker for both.
 */
function afterCheckingFile(first: Attempt): Attempt | undefined {
  const { prepared, format } = first;
  const { reportedIn } = verdictOn(first);
  const { secondChecker } = prepared.plan.workspace.compiler;
  if (!reportedIn || secondChecker || prepared.reach.calls.length === 0) return undefined;

  const again = rebuild(prepared);
  if (again.program.typeErrors(reportedIn).length > 0) return undefined;
  // The check has met every error before the evaluation could, so the record tells nothing.
  const second: Attempt = { ...evaluateOnce(again, format), errors: "some" };
  return verdictOn(second).error ? undefined : second;
}

function orderFor({ reach, sources }: Prepared): Order {
  const files = new Set([...reach.declarations].map(fileOf));
  const names = reach.references.flatMap(({ targets }) =>
    targets.flatMap((target) => (target as { name?: { text?: string } }).name?.text ?? []),
  );
  return { files: sources.filter((file) => files.has(file)), names: new Set(names) };
}
