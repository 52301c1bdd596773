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

/** The output of a job that reports failures as results can ask for a lifted compiler too. */
export interface LimitedOutput {
  /** A failure is a limit's own error; or the compiler met one, which may be behind the failure. */
  limit?: "reported" | "met";
}

/** The message that asks an engine's process to run a job. */
export interface JobMessage {
  job: string;
  input: unknown;
  /** Runs the job again on a lifted compiler if it meets a limit. */
  unlimited?: boolean;
  /** Starts with the compiler that gave the last answer, lifted or not. */
  sameLimits?: boolean;
  /** Those of the command, for an engine that it did not start. */
  surroundings?: { cwd: string; env: NodeJS.ProcessEnv };
}

export interface SendOptions {
  onEvent?(event: unknown): void;
  onWork?(work: Work): void;
  timeout?: number;
  signal?: AbortSignal;
}

/** What takes jobs to an engine's process, one at a time. */
export interface Performer {
  /** The output of a job. */
  perform(request: JobMessage, options: SendOptions): Promise<unknown>;
  /** Ends the job that is running, and lets go of the process. */
  close(): Promise<void>;
}

/** How much a lifted compiler has done for the current job. */
export interface Work {
  instantiations: number;
  /** The bytes that the engine's process holds. */
  memory: number;
}

/** How a job ended. */
export type JobOutcome = { done: true; output?: unknown } | { failure: Failure };

/** A message from an engine's process. */
export type Reply = { ready: true } | { event: unknown } | { work: Work } | JobOutcome;
