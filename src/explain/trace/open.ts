import { basename } from "node:path";
import type { Name } from "../../compiler/checker.ts";
import { closest, fileOf, type Node, nodeAt } from "../../compiler/syntax.ts";
import type { Prepared } from "../../evaluate/prepare/prepare.ts";
import { build } from "../../evaluate/program/build.ts";
import { memoize } from "../../memoize.ts";
import { tokenize } from "../../types/tree/parse.ts";
import { type PlanOptions, planMirrors } from "../mirror/plan.ts";
import { ROOT, writeTwins } from "../mirror/twins.ts";
import type { Place } from "../steps.ts";
import { queryCall } from "./calls.ts";
import type { Call, Trace } from "./model.ts";
import { createSignificance } from "./significance.ts";
import { createValues } from "./values.ts";

interface OpenedTrace {
  trace: Trace;
  query: Call;
}

/** Builds the program with twins. `result` is what a run printed; undefined if it met a limit. */
export function openTrace(
  prepared: Prepared,
  result: string | undefined,
  withReasons: boolean,
): OpenedTrace {
  if (result === undefined) return buildTrace(prepared, true, { withReasons, functions: "none" });

  const opened = buildTrace(prepared, false, { withReasons, functions: "return types" });
  const { trace, query } = opened;
  // Evaluating the query first makes types in the order of a run, which unions are printed in.
  const type = query.result();
  // The mirror of a return type adds a type parameter to its function, which can change the result.
  // If it has, build the program again without those mirrors.
  if (trace.plan.signatures.size === 0 || hasSameTokens(trace.values.result(type), result)) {
    return opened;
  }
  return buildTrace(prepared, false, { withReasons, functions: "arguments" });
}

/** Whether two printed types have the same tokens in any order, since unions may be reordered. */
function hasSameTokens(a: string | undefined, b: string): boolean {
  const sorted = (text: string): string =>
    tokenize(text)
      .map((token) => token.text)
      .sort()
      .join("\n");
  return a === b || (a !== undefined && sorted(a) === sorted(b));
}

function buildTrace(prepared: Prepared, failed: boolean, options: PlanOptions): OpenedTrace {
  const plan = planMirrors(prepared, options);
  const twins = writeTwins(prepared.program, plan);
  const { program } = build(prepared.plan, { texts: twins.texts, probe: twins.globals });
  const { checker, syntax } = program;

  function nodeWithTwins(node: Node): Node {
    const file = node.getSourceFile();
    // Calls in a chain start at one place, so a node is found by its last character.
    const last = twins.mapOf(file.fileName).fromOriginal(node.end - 1);
    const innermost = nodeAt(program.sourceFile(file.fileName) as Node, last);
    const start = twins.mapOf(file.fileName).fromOriginal(node.getStart());
    return closest(
      innermost,
      (each) => each.kind === node.kind && each.getStart() === start,
    ) as Node;
  }

  function placeOf(node: Node): Place {
    const file = fileOf(node);
    const hasTwins = node.getSourceFile().text === twins.texts.get(file);
    const start = hasTwins ? twins.mapOf(file).toOriginal(node.getStart()) : node.getStart();
    return placeIn(prepared, file, start);
  }

  const queryNode = nodeWithTwins(plan.query);
  const trace: Trace = {
    program,
    plan,
    values: createValues(program, queryNode),
    significance: createSignificance(syntax, plan),
    failed,
    decisive: new Set(),
    reasons: new Map(),
    conclusions: new Map(),
    nodeWithTwins,
    isSameNode: (planned, withTwins) =>
      fileOf(planned) === fileOf(withTwins) &&
      twins.mapOf(fileOf(planned)).fromOriginal(planned.getStart()) === withTwins.getStart(),
    placeOf: memoize(placeOf),
  };
  const mirror = checker.declaredType(checker.typeNamed(ROOT, queryNode) as Name);
  return { trace, query: queryCall(trace, mirror) };
}

function placeIn({ program, diagnose }: Prepared, file: string, start: number): Place {
  const { location } = diagnose({ code: 0, message: "", file, start, end: start });
  return {
    file: program.isLibrary(file) ? basename(file) : (location?.file ?? file),
    line: location?.line ?? 1,
  };
}
