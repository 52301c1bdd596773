import { type Diagnostic, isDtsrError } from "../../errors.ts";
import { isOpenable } from "../../types/names.ts";
import { assertReadable } from "../faults/readable.ts";
import { assertAccepted } from "../prepare/main.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { type Action, actionOf } from "./action.ts";
import { type Attempt, verdictOn } from "./attempt.ts";
import type { Format, ResultLine } from "./format.ts";
import { bestRetry, evaluateWithinStack } from "./retries.ts";

export interface Solution {
  items: ResultLine[];
  /** Set if `Main` gives an `Exit` or a `Read`. */
  action?: Action;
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

/** The result of a query, as text. Throws rather than give one that rests on an error. */
export function solve(prepared: Prepared, format: Format): Solution {
  assertReadable(prepared);
  const first = evaluateWithinStack(prepared, format);
  assertAccepted(first.prepared);

  const best = bestRetry(first);
  const { error, notes } = verdictOn(best);
  if (error && !format.force) throw error;

  const { printed, work } = best;
  if (isDtsrError(printed)) throw printed;
  const stoppedAt = best.format.depth === format.depth ? undefined : best.format.depth;
  return {
    ...work,
    action: actionOf(best.prepared, best.type),
    items: stoppedAt ? printed.map((item) => ({ ...item, stoppedAt })) : printed,
    isOnlyName: isOnlyName(best, printed),
    warnings: error?.diagnostics ?? [],
    notes,
  };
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
