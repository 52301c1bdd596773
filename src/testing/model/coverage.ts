import type { Position } from "../../project/source/lines.ts";

export interface CodeRange {
  start: Position;
  end: Position;
}

/** A conditional type, with its true branch and its false one. */
export interface Conditional extends CodeRange {
  branches: [CodeRange, CodeRange];
}

/** What coverage is counted on. */
export interface CoverageSources {
  /** The sources that have conditional types, by their real paths, in the order of `BranchCounts`. */
  files: Record<string, Conditional[]>;
  /** A hash of the sources and the tests. Only counts with the same basis can be added up. */
  basis: string;
}

export interface BranchTotal {
  branches: number;
  covered: number;
}
