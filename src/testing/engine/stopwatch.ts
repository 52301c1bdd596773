import { lastAtMost } from "../../lists.ts";
import { lazy } from "../../memoize.ts";
import type { ItemRange } from "./items.ts";

/** The time that is spent on the places of one file. */
export interface Stopwatch {
  measure<Result>(at: ItemRange, work: () => Result): Result;
  /** The milliseconds spent within a node. Work after the first call does not count. */
  within(node: ItemRange): number;
}

export function createStopwatch(): Stopwatch {
  const spent: { offset: number; milliseconds: number }[] = [];

  const totals = lazy(() => {
    const sums = [0];
    spent.sort((a, b) => a.offset - b.offset);
    for (const { milliseconds } of spent) sums.push((sums.at(-1) as number) + milliseconds);
    return { offsets: spent.map(({ offset }) => offset), sums };
  });

  function before(offset: number): number {
    const { offsets, sums } = totals();
    return sums[lastAtMost(offsets, offset - 1) + 1] as number;
  }

  return {
    measure(at, work) {
      const began = performance.now();
      try {
        return work();
      } finally {
        spent.push({ offset: at.pos, milliseconds: performance.now() - began });
      }
    },
    within: ({ pos, end }) => before(end) - before(pos),
  };
}
