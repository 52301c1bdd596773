import type { Type } from "../compiler/checker.ts";
import type { Program } from "../compiler/seam.ts";
import type { Node } from "../compiler/syntax.ts";
import { type Bounds, type Step, tailOf } from "./steps.ts";
import type { Values } from "./values.ts";

/** Where on the way an entry is made. */
export interface Spot {
  step: Step;
  depth: number;
  /** The value here is the step's result. */
  tail: boolean;
}

/** The state of one pass over an evaluation. */
export interface Tour {
  program: Program;
  values: Values;
  bounds: Bounds;
  /** The run ended in a compiler limit. Any value past the first gap may rest on that, so the tour stops there. */
  failed: boolean;
  stopped: boolean;
  steps: number;
  /** How many values the compiler gave up on. */
  errors: number;
  /** The calls that were opened, by callee and arguments. */
  opened: Map<string, Step>;
  placeOf(node: Node): Pick<Step, "file" | "line">;
}

/** Whether the bounds allow another step at this depth. If not, notes that `count` were left out. */
export function hasRoom(tour: Tour, { step }: Spot, depth: number, count = 1): boolean {
  if (tour.stopped) return false;
  const bound =
    tour.steps >= tour.bounds.maxSteps
      ? "maxSteps"
      : depth > tour.bounds.depth
        ? "depth"
        : undefined;
  if (!bound) return true;
  const last = step.entries.at(-1);
  if (last?.kind === "omission" && last.bound === bound) last.count += count;
  else step.entries.push({ kind: "omission", bound, count });
  tour.stopped = tour.failed;
  return false;
}

export function giveUp(tour: Tour): undefined {
  tour.errors++;
  tour.stopped = tour.failed;
}

/** The texts of values; undefined, and noted, if the compiler gave up on one. */
export function printAll(tour: Tour, types: readonly (Type | undefined)[]): string[] | undefined {
  const texts = types.map(tour.values.argument);
  return texts.every((text) => text !== undefined) ? texts : giveUp(tour);
}

/** Adds a step, lets `fill` make its entries, and then asks for its result. */
export function addStep(
  tour: Tour,
  spot: Spot,
  head: Omit<Step, "kind" | "entries" | "result">,
  fill: (inside: Spot) => void,
  result: () => Type | undefined,
): Step {
  const step: Step = {
    kind: "step",
    ...head,
    entries: [],
    result: null,
    ...(spot.tail && { tail: true }),
  };
  spot.step.entries.push(step);
  tour.steps++;
  const errors = tour.errors;
  fill({ step, depth: spot.depth + 1, tail: true });
  // The compiler keeps no result of a tail call: asking at each link would run the rest of the chain again.
  if (!step.tail && !tour.stopped && tour.errors === errors)
    settle(step, tour.values.result(result()) ?? giveUp(tour));
  return step;
}

/** Gives a step, and the chain of tail calls that it ends in, their result. */
export function settle(head: Step, result: string | undefined): void {
  for (let step: Step | undefined = head; step; step = tailOf(step)) step.result = result ?? null;
}
