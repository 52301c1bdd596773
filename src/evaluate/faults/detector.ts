import type { Problem } from "../../compiler/seam.ts";
import type { Findings } from "../../types/findings.ts";

/** What the compiler met during an evaluation. */
export interface Detected {
  limits: readonly Problem[];
  /** Whether it met an error of any kind. A compiler with a second checker does not tell. */
  errors: "none" | "some" | "unknown";
}

/**
 * Watches one evaluation, from before it starts. A limit leaves no trace in the result once a
 * condition has swallowed it, so it has to be learned from the compiler.
 */
export interface Detector {
  /** To be called between getting the result and looking into it. */
  evaluated(): void;
  /** `text` is the result as a type, if it was printed as one. */
  finish(findings: Findings, text: string | undefined): Detected;
}
