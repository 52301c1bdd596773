import { type Limit, NESTED_CALLS } from "../limits.ts";
import type { Problem } from "../seam.ts";

/** How many instantiations the compiler allows for one type. */
const INSTANTIATION_BUDGET = 5_000_000;

export function limitBehind({ code }: Problem, instantiations: number): Limit | undefined {
  if (code === 2590) return "union size";
  if (code === 2799 || code === 2800) return "tuple size";
  if (code !== 2589 && !NESTED_CALLS.has(code)) return undefined;
  if (instantiations >= INSTANTIATION_BUDGET) return "instantiations";
  return NESTED_CALLS.has(code) ? "nesting" : "tail calls";
}
