import type { Compiler } from "../compiler/seam.ts";
import type { Failure } from "../errors.ts";

/** What a job gets beside its input. `Event` is what it may report while it runs. */
export interface JobContext<Event = never> {
  compiler: Compiler;
  /** Sends an event to the caller before the job is done. */
  emit(event: Event): void;
}

/** The `run` that a `<name>.job.ts` exports. Its input, events and output travel as JSON. */
export type Job = (input: never, context: JobContext<unknown>) => unknown;

export type InputOf<Run extends Job> = Parameters<Run>[0];

export type EventOf<Run extends Job> =
  Parameters<Run>[1] extends JobContext<infer Event> ? Event : never;

export interface Request {
  job: string;
  input: unknown;
}

export type Reply =
  { ready: true } | { event: unknown } | { output?: unknown; done: true } | { failure: Failure };
