import type { Type } from "../compiler/checker.ts";
import { fileOf, type Node } from "../compiler/syntax.ts";
import {
  type Diagnostic,
  type DtsrError,
  isDtsrError,
  STACK_EXHAUSTED,
  toFailure,
} from "../errors.ts";
import { canonical } from "../types/canonical.ts";
import { type Findings, noFindings } from "../types/findings.ts";
import { isOpenable } from "../types/names.ts";
import { ENDLESS_DEPTH } from "../types/print.ts";
import { type Build, evaluateQuery, queryNode } from "./build.ts";
import { deferringCalls } from "./faults/defer.ts";
import { watchLimits } from "./faults/limits.ts";
import { assertReadable } from "./faults/readable.ts";
import type { Evidence } from "./faults/suspect.ts";
import { judgeResult, type Verdict } from "./faults/verdict.ts";
import { type Format, formatResult, type ResultLine } from "./format.ts";
import { type Order, partsInOrder } from "./in-order.ts";
import { scopeOfTarget } from "./place/type.ts";
import { type Prepared, prepareAgain } from "./prepare.ts";
import { assertAccepted } from "./query/main.ts";

/** A longer query is not repeated as the name of a cycle in its result. */
const LONGEST_NAME = 200;

export interface Solution {
  items: ResultLine[];
  /** The work of evaluating and printing the result. */
  instantiations: number;
  types: number;
  /** The result is printed as the very name that was asked for, and could be opened. */
  isOnlyName: boolean;
  /** Under `force`, the errors that the result rests on. */
  warnings: readonly Diagnostic[];
  /** What `tsc` does not report, and the result may depend on. */
  notes: readonly Diagnostic[];
}

/** One evaluation of a program, before it is known whether the result is sound. */
interface Attempt
  extends Pick<Solution, "instantiations" | "types">,
    Pick<Evidence, "limits" | "clean"> {
  prepared: Prepared;
  type: Type;
  findings: Findings;
  /** An error in printing, such as a result that is not JSON, matters only if it is sound. */
  printed: ResultLine[] | DtsrError;
}

/** The result of a query, as text. Throws rather than give one that rests on an error. */
export function solve(prepared: Prepared, format: Format): Solution {
  assertReadable(prepared);
  const first = attemptWithinStack(prepared, format);
  assertAccepted(first.prepared);

  // The fault may lie in the contents of a name that is not in scope, which nobody asked to see.
  const { error: hasErrorType, openedUnexported } = first.findings;
  if (openedUnexported && (first.limits.length > 0 || hasErrorType)) {
    return solve(prepareAgain(prepared), { ...format, keepsUnexported: true });
  }

  // Expanding an endless type may be what met the limit, so try again with a bounded depth.
  const wasUnbounded = format.expand && format.depth === undefined;
  if (first.limits.length > 0 && wasUnbounded && first.findings.depth > ENDLESS_DEPTH) {
    const bounded = solve(prepareAgain(prepared), { ...format, depth: ENDLESS_DEPTH });
    const items = bounded.items.map((item) => ({ ...item, stoppedAt: ENDLESS_DEPTH }));
    return { ...bounded, items };
  }

  const judged = judge(first.limits.length > 0 ? avoidLimit(first, format) : first, format);
  const best = afterCheckingFile(judged, format) ?? judged;
  const { error, notes } = best;
  if (error && !format.force) throw error;

  const { printed, instantiations, types } = best;
  if (isDtsrError(printed)) throw printed;
  const remarks = { warnings: error?.diagnostics ?? [], notes };
  return {
    items: printed,
    instantiations,
    types,
    isOnlyName: isOnlyName(best, printed),
    ...remarks,
  };
}

function attempt(prepared: Prepared, format: Format): Attempt {
  const { program, node } = prepared;
  const watch = watchLimits(prepared);
  const before = program.counts();

  const type = evaluateQuery(prepared, node);
  watch.evaluated();
  const findings = noFindings();
  const printed = print(prepared, node, type, format, findings);
  const after = program.counts();

  return {
    ...watch.finish(findings, typeTextOf(printed, format)),
    prepared,
    type,
    findings,
    printed,
    instantiations: after.instantiations - before.instantiations,
    types: after.types - before.types,
  };
}

function judge(given: Attempt, format: Format): Attempt & Verdict {
  const verdict = judgeResult(given.prepared, {
    ...given,
    hasErrorType: given.findings.error,
    form: () => formOf(given.printed),
    repeat(built) {
      const node = queryNode(built) as Node;
      const findings = noFindings();
      const printed = print(built, node, evaluateQuery(built, node), format, findings);
      return { hasErrorType: findings.error, form: () => formOf(printed) };
    },
  });
  return { ...given, ...verdict };
}

/**
 * What the compiler infers around a call can depend on where it starts, and it can meet an error,
 * such as a cycle, that it does not meet going through the file from the top. If the file has no
 * error that way, this evaluates the query after it.
 */
function afterCheckingFile(
  { prepared, reportedIn }: Attempt & Verdict,
  format: Format,
): (Attempt & Verdict) | undefined {
  const { checksAside } = prepared.plan.workspace.compiler;
  if (!reportedIn || checksAside || prepared.reach.calls.length === 0) return undefined;

  const again = prepareAgain(prepared);
  if (again.program.typeErrors(reportedIn).length > 0) return undefined;
  const second = judge({ ...attempt(again, format), clean: false }, format);
  return second.error ? undefined : second;
}

function print(
  built: Build,
  node: Node,
  type: Type,
  format: Format,
  findings: Findings,
): Attempt["printed"] {
  const { program, plan } = built;
  const scope = plan.query.target === undefined ? node : scopeOfTarget(program, node);
  try {
    return formatResult(program, type, format, findings, nameOf(built, node), scope);
  } catch (error) {
    if (isDtsrError(error)) return error;
    throw error;
  }
}

/**
 * Evaluates the query. If the stack overflows, it tries again with the declarations evaluated one
 * by one, so that each alias in a long chain finds the one before it already computed.
 */
function attemptWithinStack(prepared: Prepared, format: Format): Attempt {
  try {
    return attempt(prepared, format);
  } catch (error) {
    if (toFailure(error) !== STACK_EXHAUSTED) throw error;
    const order = orderFor(prepared);
    if (partsInOrder(prepared.program, order).length < 2) throw error;
    return attempt(prepareAgain(prepared, { ...prepared.plan, order }), format);
  }
}

/** An attempt without a limit, if there is a way to the result that meets none; or else `first`. */
function avoidLimit(first: Attempt, format: Format): Attempt {
  // Each way repeats the work, so the one that is likelier to help goes first.
  if (first.limits[0]?.limit === "instantiations") {
    return withFreshBudgets(first, format) ?? withCallsDeferred(first, format) ?? first;
  }
  return withCallsDeferred(first, format) ?? withFreshBudgets(first, format) ?? first;
}

/** Evaluates the parts one by one, as tsc does. That helps only with limits that parts share. */
function withFreshBudgets({ prepared, limits }: Attempt, format: Format): Attempt | undefined {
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

  const second = attempt(prepareAgain(prepared, { ...prepared.plan, order }), format);
  return second.limits.length === 0 ? second : undefined;
}

function orderFor({ reach, sources }: Prepared): Order {
  const files = new Set([...reach.declarations].map(fileOf));
  const names = reach.references.flatMap(({ targets }) =>
    targets.flatMap((target) => (target as { name?: { text?: string } }).name?.text ?? []),
  );
  return { files: sources.filter((file) => files.has(file)), names: new Set(names) };
}

/** A limit did no harm if the same result comes without one where no call is tried too early. */
function withCallsDeferred(first: Attempt, format: Format): Attempt | undefined {
  const plan = first.findings.error ? undefined : deferringCalls(first.prepared);
  const second = plan && attempt(prepareAgain(first.prepared, plan), format);
  const isSame = second?.limits.length === 0 && formOf(second.printed) === formOf(first.printed);
  return isSame ? { ...first, printed: second.printed, limits: [] } : undefined;
}

/** The result as one type, if it was printed as types. */
function typeTextOf(printed: Attempt["printed"], { json }: Format): string | undefined {
  if (isDtsrError(printed) || json || printed.some(({ raw }) => raw)) return undefined;
  return printed.map(({ text }) => `(${text})`).join(" | ");
}

/** A printed result in a form that ignores the order of a union's members, and nothing else. */
function formOf(printed: Attempt["printed"]): string {
  if (isDtsrError(printed)) return printed.message;
  return JSON.stringify(printed.map(({ text, raw }) => (raw ? text : canonical(text))).sort());
}

/** The query as a type expression that can be indexed, if it is short and on one line. */
function nameOf({ program: { syntax }, plan: { query } }: Build, node: Node): string | undefined {
  const text = query.target === undefined ? node.getText() : query.expression;
  if (text === "" || text.length > LONGEST_NAME || /[\r\n]/.test(text)) return undefined;

  const isDottedName = /^[\p{ID_Continue}$.]+$/u.test(text);
  if (query.kind === "value") return isDottedName ? `(typeof ${text})` : undefined;
  const bindsTightly =
    isDottedName ||
    syntax.is(node, "TypeReference", "TupleType", "TypeLiteral", "IndexedAccessType", "ArrayType");
  return bindsTightly ? text : `(${text})`;
}

function isOnlyName({ prepared: { program, plan }, type }: Attempt, items: ResultLine[]): boolean {
  const [item, other] = items;
  if (!item || other || program.checker.shape(type).kind !== "instance") return false;

  const withoutSpace = (text: string): string => text.replace(/\s/g, "");
  // At the name of a generic type, the answer has its type parameters too.
  const names = [item.text, item.text.replace(/<.*/s, "")].map(withoutSpace);
  const isAskedName = names.includes(withoutSpace(plan.query.expression));
  return isAskedName && isOpenable(program, type);
}
