import type { Compiler } from "../compiler/seam.ts";
import type { Failure } from "../errors.ts";

export interface JobContext {
  compiler: Compiler;
  /** Tells the caller something before the job is done. */
  emit(event: unknown): void;
}

/** The `run` that a `<name>.job.ts` exports. Its input, events and output travel as JSON. */
export type Job = (input: never, context: JobContext) => unknown;

export interface Request {
  job: string;
  input: unknown;
}

export type Reply =
  { ready: true } | { event: unknown } | { output?: unknown; done: true } | { failure: Failure };
