import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { type DtsrError, isDtsrError } from "../errors.ts";
import { ENDLESS_DEPTH, noFindings } from "../types/print.ts";
import type { Findings } from "../types/printer.ts";
import { tokenize } from "../types/tokens.ts";
import { type Build, build, queryNode } from "./build.ts";
import { deferringCalls } from "./faults/defer.ts";
import { watchLimits } from "./faults/limits.ts";
import { assertReadable, assertSound, type Evidence } from "./faults/verdict.ts";
import { type Format, formatResult, type Item } from "./format.ts";
import type { Prepared } from "./prepare.ts";
import { assertAccepted } from "./query.ts";

export interface Solution {
  items: Item[];
  /** The work of evaluating and printing the result. */
  instantiations: number;
  types: number;
}

/** That a result is not JSON matters only if it is sound, so that error waits here. */
type Shown = Item[] | DtsrError;
type Show = (program: Program, type: Type, findings: Findings) => Shown;

interface Attempt extends Omit<Solution, "items">, Omit<Evidence, "use"> {
  shown: Shown;
  depth: number;
}

/** The result of a program that `prepare` gives, as text. Throws rather than give one that rests on an error. */
export function solve(prepare: () => Prepared, format: Format): Solution {
  const prepared = prepare();
  assertReadable(prepared);
  const name = nameOf(prepared);
  const show: Show = (program, type, findings) => {
    try {
      return formatResult(
        program,
        type,
        format,
        findings,
        name,
        queryNode({ ...prepared, program }),
      );
    } catch (error) {
      if (isDtsrError(error)) return error;
      throw error;
    }
  };

  const first = attempt(prepared, show);
  assertAccepted(prepared);
  // Looking for the end of a type that has none may be what hit a limit.
  if (
    first.limits.length > 0 &&
    format.expand &&
    format.depth === undefined &&
    first.depth > ENDLESS_DEPTH
  ) {
    const bounded = solve(prepare, { ...format, depth: ENDLESS_DEPTH });
    return {
      ...bounded,
      items: bounded.items.map((item) => ({ ...item, stoppedAt: ENDLESS_DEPTH })),
    };
  }
  const limits = first.limits.length > 0 && isConfirmed(prepared, first, show) ? [] : first.limits;
  assertSound(prepared, {
    ...first,
    limits,
    use: (program, type) => void show(program, type, noFindings()),
  });
  const { shown, instantiations, types } = first;
  if (isDtsrError(shown)) throw shown;
  return { items: shown, instantiations, types };
}

function attempt(built: Build, show: Show): Attempt {
  const { program } = built;
  const watch = watchLimits(built);
  const before = program.counts();
  const type = program.checker.typeAt(queryNode(built) as Node);
  watch.evaluated();
  const findings = noFindings();
  const shown = show(program, type, findings);
  const after = program.counts();
  return {
    ...watch.finish(findings),
    shown,
    error: findings.error,
    depth: findings.depth,
    instantiations: after.instantiations - before.instantiations,
    types: after.types - before.types,
  };
}

/** Whether a limit did no harm: the same result comes without one, where no call is tried ahead of its values. */
function isConfirmed(prepared: Prepared, first: Attempt, show: Show): boolean {
  const plan = first.error ? undefined : deferringCalls(prepared);
  const second = plan && attempt(build(plan), show);
  // The members of a union may come in another order.
  const piecesOf = ({ shown }: Attempt): string =>
    JSON.stringify(
      (isDtsrError(shown) ? [] : shown)
        .flatMap(({ text }) => tokenize(text).map((each) => each.text))
        .sort(),
    );
  return second?.limits.length === 0 && piecesOf(second) === piecesOf(first);
}

/** The query as something that can be indexed, if it is short and on one line. */
function nameOf({ program, node }: Prepared): string | undefined {
  if (node.end - node.pos > 200 || /[\r\n]/.test(node.getText())) return undefined;
  const binds = program.syntax.is(
    node,
    "TypeReference",
    "TupleType",
    "TypeLiteral",
    "IndexedAccessType",
    "ArrayType",
  );
  return binds ? node.getText() : `(${node.getText()})`;
}
