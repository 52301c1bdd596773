import { toFailure } from "../../errors.ts";
import type { Progress } from "../../evaluate/evaluate.job.ts";
import { LIMITS } from "../../evaluate/faults/codes.ts";
import type { Input } from "../../evaluate/input.ts";
import type { Bounds } from "../../explain/steps.ts";
import type { Engine, RunOptions } from "../../jobs.ts";
import { painter, write } from "../../output/terminal.ts";
import { renderTree, toPlain } from "./tree.ts";

export const DEFAULT_BOUNDS: Bounds = { depth: 1000, maxSteps: 300 };

/** A runaway recursion shows its pattern early. */
export const STEPS_BEFORE_A_LIMIT = 30;

export interface ExplainOptions extends Partial<Bounds>, RunOptions<Progress> {
  json?: boolean;
}

/** Prints the steps of an evaluation. Where a run would fail, so does this: after the first steps, if on a limit. */
export async function showSteps(
  engine: Engine,
  input: Input,
  options: ExplainOptions,
): Promise<void> {
  const { timeout, signal, onEvent } = options;
  async function show(result: string | undefined): Promise<void> {
    const usual = result === undefined ? STEPS_BEFORE_A_LIMIT : DEFAULT_BOUNDS.maxSteps;
    const bounds = {
      depth: options.depth ?? DEFAULT_BOUNDS.depth,
      maxSteps: options.maxSteps ?? usual,
    };
    const root = await engine.run(
      "explain",
      { input, bounds, result },
      { timeout, signal, sameLimits: true },
    );
    write(
      "stdout",
      options.json
        ? `${JSON.stringify(toPlain(root))}\n`
        : renderTree(root, bounds, painter("stdout")),
    );
  }

  const { items } = await engine
    .run("evaluate", { input, format: {}, report: Boolean(onEvent) }, { timeout, signal, onEvent })
    .catch(async (error) => {
      const { kind, diagnostics } = toFailure(error);
      // Time, stack and memory are limits too, and have no code.
      const isLimit =
        kind === "evaluation" &&
        diagnostics.every(({ code }) => code === undefined || LIMITS.has(code));
      if (isLimit && !signal?.aborted) await show(undefined).catch(() => {});
      throw error;
    });
  await show(items[0]?.text);
}
