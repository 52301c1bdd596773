import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import { isDtsrError } from "../errors.ts";
import { ENDLESS_DEPTH, noFindings } from "../types/print.ts";
import type { Findings } from "../types/printer.ts";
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

/** The result of a program that `prepare` gives, as text. Throws rather than give one that rests on an error. */
export function solve(prepare: () => Prepared, format: Format): Solution {
  const prepared = prepare();
  const { program, node } = prepared;
  assertReadable(prepared);
  const name = nameOf(prepared);
  // That a result is not JSON matters only if it is sound.
  const show = (owner: Program, type: Type, findings: Findings): (() => Item[]) => {
    try {
      const items = formatResult(owner, type, format, findings, name);
      return () => items;
    } catch (error) {
      if (!isDtsrError(error)) throw error;
      return () => {
        throw error;
      };
    }
  };

  const watch = watchLimits(prepared);
  const before = program.counts();
  const type = program.checker.typeAt(node);
  watch.evaluated();
  const findings = noFindings();
  const items = show(program, type, findings);
  const after = program.counts();
  const evidence: Evidence = {
    ...watch.finish(findings),
    error: findings.error,
    use: (owner, each) => void show(owner, each, noFindings()),
  };

  assertAccepted(prepared);
  // Looking for the end of a type that has none may be what hit a limit.
  if (evidence.limits.length > 0 && format.expand && format.depth === undefined && findings.depth > ENDLESS_DEPTH) {
    const bounded = solve(prepare, { ...format, depth: ENDLESS_DEPTH });
    return { ...bounded, items: bounded.items.map((item) => ({ ...item, stoppedAt: ENDLESS_DEPTH })) };
  }
  assertSound(prepared, evidence);
  return {
    items: items(),
    instantiations: after.instantiations - before.instantiations,
    types: after.types - before.types,
  };
}

/** The query as something that can be indexed, if it is short and on one line. */
function nameOf({ program, node }: Prepared): string | undefined {
  if (node.end - node.pos > 200 || /[\r\n]/.test(node.getText())) return undefined;
  const binds = program.syntax.is(node, "TypeReference", "TupleType", "TypeLiteral", "IndexedAccessType", "ArrayType");
  return binds ? node.getText() : `(${node.getText()})`;
}
