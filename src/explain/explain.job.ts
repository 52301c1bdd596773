import { closest, type Node } from "../compiler/syntax.ts";
import type { JobContext } from "../engine/job.ts";
import { tidySoon } from "../engine/tidy.ts";
import { DtsrError, isDtsrError } from "../errors.ts";
import { assertReadable } from "../evaluate/faults/readable.ts";
import { type Prepared, prepare, rebuild } from "../evaluate/prepare/prepare.ts";
import { withBuilds } from "../evaluate/program/build.ts";
import { type LoadProgress, type LoadRequest, reportingLoad } from "../evaluate/program/reads.ts";
import { evaluateOnce } from "../evaluate/solve/attempt.ts";
import { solve } from "../evaluate/solve/solve.ts";
import { memoize } from "../memoize.ts";
import { withoutGeneratedCode } from "./generated.ts";
import { unusualOptions } from "./options.ts";
import { queryToExplain } from "./start.ts";
import type {
  Chain,
  DeclarationText,
  Explanation,
  OptionEffect,
  StepBounds,
  View,
} from "./steps.ts";
import type { Call, Trace } from "./trace/model.ts";
import { hasSameTokens, openTrace, rootOf } from "./trace/open.ts";
import { listCalls } from "./views/only.ts";
import { outlineTree } from "./views/outline.ts";
import { wholeTree } from "./views/whole.ts";
import { whyTree } from "./views/why.ts";
import { searchWhy } from "./why/search.ts";

export interface ExplainRequest extends LoadRequest {
  view: View;
  /** An earlier job met a limit on this input. This one only shows the steps before that. */
  failed?: boolean;
}

/** `evaluated` tells that the evaluation itself has succeeded. */
export type ExplainProgress = LoadProgress | { evaluated: true };

/** Matches a result that suggests a mistake, such as `never`, `false` or `{ a: any; }`. */
const SUSPICIOUS_RESULT = /^(never|any|unknown|false|\{\})$|^\{.*\w: (never|any|unknown|\{\});/;

/** How many members of unions `--why` gives a reason for, unless all are asked for. */
const MOST_MEMBERS = 16;

/** How far a folded step is searched for an error that may have affected its result. */
const SEARCH_FOR_ERRORS: StepBounds = { depth: 1000, nesting: 100, maxSteps: 1000 };

/** Evaluates the input as a run does, and fails where that would. Then it explains the result. */
export function run(request: ExplainRequest, context: JobContext<ExplainProgress>): Explanation {
  const { input, view, failed } = request;
  tidySoon();

  return withBuilds(() => {
    const prepared = reportingLoad(request, context, (workspace) =>
      prepare(workspace, input, { choose: queryToExplain }),
    );
    assertReadable(prepared);
    if (failed) return explain(prepared, view, undefined);

    const { items, notes, action } = solve(prepared, {});
    if (action && "read" in action) return { chains: [], action };
    const result = items[0]?.text as string;
    context.emit({ evaluated: true });
    const options = view.kind === "why" ? optionEffects(prepared, result) : undefined;
    const found = withoutGeneratedCode(explain(prepared, view, result), prepared.sources);
    return { ...found, notes, options };
  });
}

function optionEffects(prepared: Prepared, result: string): OptionEffect[] {
  return unusualOptions(prepared.plan).flatMap(({ option, isOn, plan }) => {
    const { printed, limits } = evaluateOnce(rebuild(prepared, plan), {});
    const otherwise = isDtsrError(printed) || limits.length > 0 ? undefined : printed[0]?.text;
    return otherwise && !hasSameTokens(otherwise, result) ? [{ option, isOn, otherwise }] : [];
  });
}

/** `result` is what the run printed; undefined if it met a limit. */
function explain(prepared: Prepared, view: View, result: string | undefined): Explanation {
  const seeksWhy = result !== undefined && needsWhy(view, result);
  const { node, plan, reach } = prepared;
  const subject = {
    built: prepared,
    root: { node, kind: plan.query.kind },
    reachable: reach.declarations,
  };
  const { trace, query } = openTrace(subject, result, seeksWhy);
  const mostMembers =
    view.kind === "why" && view.unfolded ? Number.POSITIVE_INFINITY : MOST_MEMBERS;
  const why = seeksWhy ? searchWhy(trace, query, mostMembers) : undefined;
  const root = rootOf(trace, query);
  const withResult = (chain: Chain | undefined): Chain[] => {
    if (chain) return [{ ...chain, result: result ?? null }];
    throw new DtsrError("evaluation", "the compiler gave up on the first step's arguments");
  };

  if (view.kind === "only") return listCalls(trace, root, view);
  if (view.kind === "why" && why) {
    return { chains: withResult(whyTree(trace, root, why, view.unfolded)), member: why.member };
  }
  if (view.kind === "outline") {
    // The run did not read every member, so a step's result may hide an unresolved name.
    const mayRestOnErrors = prepared.reach.references.some(({ unresolved }) => unresolved);
    const resultOf = (head: Call): string | null =>
      head === root || (mayRestOnErrors && hasGap(trace, head))
        ? null
        : (trace.values.result(head.result()) ?? null);
    return { chains: withResult(outlineTree(trace, root, view.lines, why, resultOf)) };
  }
  if (view.kind !== "whole") throw new Error("a run without a result has no step that decided it");

  if (!view.annotated) return { chains: withResult(wholeTree(trace, root, view.bounds)) };
  const sources: DeclarationText[] = [];
  const indexOf = memoize((declaration: Node) => sources.push(sourceOf(trace, declaration)) - 1);
  const tree = wholeTree(trace, root, view.bounds, {
    onStep(step, call) {
      step.source = indexOf(call.declaration);
      if (trace.decisive.has(call)) step.decisive = true;
    },
  });
  return { chains: withResult(tree), sources, member: why?.member };
}

function needsWhy(view: View, result: string): boolean {
  if (view.kind === "outline") return SUSPICIOUS_RESULT.test(result);
  return view.kind === "why" || (view.kind === "whole" && Boolean(view.annotated));
}

function hasGap(trace: Trace, call: Call): boolean {
  let found = false;
  wholeTree(trace, call, SEARCH_FOR_ERRORS, {
    onGap() {
      found = true;
    },
  });
  return found;
}

/** A function is shown without its body, and a union member's condition with its alias. */
function sourceOf({ program: { syntax }, placeOf }: Trace, declaration: Node): DeclarationText {
  const isPart = syntax.is(declaration, "ConditionalType");
  const alias = isPart && closest(declaration, (node) => syntax.is(node, "TypeAliasDeclaration"));
  const isOwn = alias && !alias.getText().includes("__dtsr");
  const node = isOwn ? alias : declaration;
  const { body } = node as { body?: Node };
  const text = node.getSourceFile().text.slice(node.getStart(), body?.pos ?? node.end);
  // A last statement without a semicolon takes the one that comes before the query.
  return { ...placeOf(node), text: text.replace(/\n;$/, "").trimEnd() };
}
