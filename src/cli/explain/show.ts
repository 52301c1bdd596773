import { toFailure } from "../../errors.ts";
import { LIMITS } from "../../evaluate/faults/codes.ts";
import type { LoadProgress, LoadRequest } from "../../evaluate/program/reads.ts";
import type { ExplainProgress } from "../../explain/explain.job.ts";
import type { Explanation, StepBounds, View } from "../../explain/steps.ts";
import type { Engine, RunOptions } from "../../jobs.ts";
import { escapeControls, painter, remark, write } from "../../output/terminal.ts";
import { shorten } from "../../types/tree/shorten.ts";
import { printNotes } from "../results.ts";
import { chainToJson } from "./json.ts";
import { byBound } from "./phrases.ts";
import { EXTRA_LINES, renderTree } from "./tree.ts";

export const SCREEN = { lines: 60, columns: 120 };

const NO_BOUND = Number.MAX_SAFE_INTEGER;

/** For `--json`, and for the bound that is not given when the other is. */
export const DEFAULT_BOUNDS: StepBounds = { depth: 1000, nesting: NO_BOUND, maxSteps: 300 };

/** The members of an object are evaluated on demand, so a finite run can have endless steps. */
const FULL_BOUNDS: StepBounds = { depth: NO_BOUND, nesting: 200, maxSteps: 100_000 };

/** A runaway recursion shows its pattern early. */
const STEPS_BEFORE_A_LIMIT = 30;

export interface ExplainOptions extends Pick<RunOptions, "timeout" | "signal"> {
  /** Hears what the request's `tellsConfig` and `tellsReads` ask for. */
  onLoad?(progress: LoadProgress): void;
  depth?: number;
  maxSteps?: number;
  full?: boolean;
  why?: boolean;
  only?: string;
  html?: string;
  json?: boolean;
}

/**
 * Prints the steps of an evaluation. Where a run would fail, so does this, and if the cause is a
 * limit, it prints the first steps before that. If the program asks for input, it prints nothing,
 * and returns that request.
 */
export async function showSteps(
  engine: Engine,
  request: LoadRequest,
  options: ExplainOptions,
): Promise<Explanation["action"]> {
  const { timeout, signal, onLoad } = options;
  let isEvaluated = false;

  function onEvent(progress: ExplainProgress): void {
    if ("evaluated" in progress) isEvaluated = true;
    else onLoad?.(progress);
  }

  async function show(failed: boolean): Promise<Explanation["action"]> {
    const bounds = boundsFor(options, failed);
    const view = viewFor(options, bounds, failed);
    const runOptions = { timeout, signal, ...(failed ? { sameLimits: true } : { onEvent }) };
    const explanation = await engine.run("explain", { ...request, view, failed }, runOptions);
    if (!explanation.action) await present(explanation, view, bounds, options);
    await printNotes(explanation.notes ?? []);
    return explanation.action;
  }

  try {
    return await show(false);
  } catch (error) {
    if (isEvaluated || signal?.aborted || !isLimit(error)) throw error;
    await show(true).catch((second) => {
      const [cause] = toFailure(second).diagnostics;
      if (!signal?.aborted) remark(`The first steps cannot be shown: ${cause?.message}`);
    });
    throw error;
  }
}

/** Time, stack and memory are limits too, and have no code. */
function isLimit(error: unknown): boolean {
  const { kind, diagnostics } = toFailure(error);
  return (
    kind === "evaluation" && diagnostics.every(({ code }) => code === undefined || LIMITS.has(code))
  );
}

function boundsFor(
  { depth, maxSteps, full, only, html }: ExplainOptions,
  failed: boolean,
): StepBounds {
  const wantsAll = !failed && (full || only !== undefined || html !== undefined);
  const usual = wantsAll ? FULL_BOUNDS : DEFAULT_BOUNDS;
  return {
    depth: depth ?? usual.depth,
    nesting: depth === undefined ? usual.nesting : NO_BOUND,
    maxSteps: maxSteps ?? (failed && !full ? STEPS_BEFORE_A_LIMIT : usual.maxSteps),
  };
}

function viewFor(options: ExplainOptions, bounds: StepBounds, failed: boolean): View {
  const { full, why, only, html, json } = options;
  // Without a result, nothing decided one, and a search would run into the same limit.
  if (failed || html !== undefined) return { kind: "whole", bounds, annotated: html !== undefined };
  if (why) return { kind: "why", unfolded: Boolean(full || json) };
  if (only !== undefined) return { kind: "only", alias: only, bounds };
  if (!fitsAScreen(options)) return { kind: "whole", bounds };
  return { kind: "outline", lines: SCREEN.lines - EXTRA_LINES };
}

function fitsAScreen({ full, json, only, depth, maxSteps }: ExplainOptions): boolean {
  return !full && !json && [only, depth, maxSteps].every((flag) => flag === undefined);
}

async function present(
  explanation: Explanation,
  view: View,
  bounds: StepBounds,
  options: ExplainOptions,
): Promise<void> {
  const { chains, cutBy = [], member } = explanation;
  if (options.html !== undefined) {
    (await import("./page.ts")).writePage(options.html, explanation, bounds);
    remark(`Wrote ${options.html}`);
    return;
  }

  if (options.json) {
    const texts = chains.map(chainToJson).join(",");
    write("stdout", view.kind === "only" ? `[${texts}]\n` : `${texts}\n`);
  } else {
    const paint = painter("stdout");
    const width = fitsAScreen(options) ? SCREEN.columns : undefined;
    const subject = view.kind === "why" ? member : undefined;
    write("stdout", renderTree(chains, { paint, bounds, width, member: subject }));
  }

  for (const { option, isOn, otherwise } of explanation.options ?? []) {
    const type = escapeControls(shorten(otherwise, SCREEN.columns / 2));
    const text = `${option} is ${isOn ? "on" : "off"}. With it ${isOn ? "off" : "on"}, the result is ${type}.`;
    if (options.json) remark(text);
    else write("stdout", `${painter("stdout")("yellow", text)}\n`);
  }
  if (view.kind === "only" && chains.length === 0 && cutBy.length === 0) {
    remark(`This evaluation does not call ${view.alias}.`);
  }
  for (const bound of cutBy) remark(`More calls may be left out ${byBound(bound, bounds)}.`);
}
