import type { BranchTotal, Conditional, CoverageSources } from "../../model/coverage.ts";
import type { BranchCounts } from "../../model/plan.ts";

export interface FileTally extends BranchTotal {
  file: string;
  conditionals: Conditional[];
  counts: number[];
  /** The lines on which a branch starts that no test took. */
  missedLines: number[];
}

export interface Tally extends BranchTotal {
  files: FileTally[];
}

/** Adds up the counts of several engines or shards, for the files that coverage is counted on. */
export function addUp({ files }: CoverageSources, all: readonly BranchCounts[]): Tally {
  const tallies = Object.entries(files).map(([file, conditionals]): FileTally => {
    const branches = conditionals.flatMap((each) => each.branches);
    const own = all.flatMap((each) => (each[file] ? [each[file]] : []));
    const counts = branches.map((_, at) => sum(own.map((each) => each[at] ?? 0)));
    const missed = branches.filter((_, at) => counts[at] === 0).map(({ start }) => start.line);
    return {
      file,
      conditionals,
      counts,
      branches: branches.length,
      covered: branches.length - missed.length,
      missedLines: [...new Set(missed)].sort((a, b) => a - b),
    };
  });
  return {
    files: tallies,
    branches: sum(tallies.map(({ branches }) => branches)),
    covered: sum(tallies.map(({ covered }) => covered)),
  };
}

/** It is rounded down, so that 100 means that no branch is missed. */
export function percentOf({ branches, covered }: BranchTotal): number {
  return branches === 0 ? 0 : Math.floor((covered * 10_000) / branches) / 100;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);
