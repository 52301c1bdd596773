import { expect } from "vitest";
import { chainToJson } from "../../src/cli/explain/json.ts";
import { DEFAULT_BOUNDS, SCREEN } from "../../src/cli/explain/show.ts";
import { EXTRA_LINES, renderTree } from "../../src/cli/explain/tree.ts";
import type { Installation } from "../../src/compiler/seam.ts";
import { run } from "../../src/explain/explain.job.ts";
import type { View } from "../../src/explain/steps.ts";
import { unpainted } from "../../src/output/terminal.ts";
import { type Case, inputOf, using } from "../support/evaluate.ts";

export const WORDS =
  "type Words<S> = S extends `${infer Head} ${infer Rest}` ? [Head, ...Words<Rest>] : [S];\n";
export const WRAP = "type Wrap<T> = T extends string ? [T] : never;\n";

/** Whether two types are each assignable to the other, and both `any` or neither. */
export const SAME = `type Same<A, B> = [A, 0 extends 1 & A ? 1 : 0] extends [B, 0 extends 1 & B ? 1 : 0]
  ? [B] extends [A] ? true : false : false;`;

const flatten = (step) => [step, ...step.steps.flatMap(flatten)];

/** Explains in the test's own process, for a `describe`. */
export function explaining(compiler: Installation) {
  const { context, print } = using(compiler);

  function show(given: Case, view: View, failed = false) {
    const input = inputOf(given);
    const { chains, member } = run({ input, view, failed }, context);
    const bounds = "bounds" in view ? view.bounds : DEFAULT_BOUNDS;
    const width = "bounds" in view ? undefined : SCREEN.columns;
    const wide = renderTree(chains, { paint: unpainted, bounds, width, member });
    const text = wide.replace(/ {2}\S*\/(?=[\w.-]+:\d+$)/gm, "  ");
    const steps = chains.flatMap((chain) => flatten(JSON.parse(chainToJson(chain))));
    return { input, steps, text, wide, calls: steps.map(({ call }) => call) };
  }

  return {
    context,
    print,
    whole: (given: Case, bounds = {}, fails = false) =>
      show(given, { kind: "whole", bounds: { ...DEFAULT_BOUNDS, ...bounds } }, fails),
    outline: (given: Case) => show(given, { kind: "outline", lines: SCREEN.lines - EXTRA_LINES }),
    why: (given: Case, unfolded = false) => show(given, { kind: "why", unfolded }),
    only: (given: Case, alias: string) =>
      show(given, { kind: "only", alias, bounds: { ...DEFAULT_BOUNDS, maxSteps: 100_000 } }),
  };
}

export function expectOneScreen(text: string) {
  const lines = text.trimEnd().split("\n");
  expect(lines.length).toBeLessThanOrEqual(60);
  expect(lines.filter((line) => line.length > 120)).toEqual([]);
}
