import type { EngineCompiler } from "../compiler/find/choice.ts";
import { DtsrError } from "../errors.ts";
import type { EventOf, InputOf, Job, JobMessage, Performer, Work } from "./job.ts";
import { startOwnProcess } from "./own-process.ts";
import { type ResidentUse, useResident } from "./resident/client.ts";

export interface RunOptions<Event = never> {
  onEvent?(event: Event): void;
  /** Seconds after which the job is ended. */
  timeout?: number;
  /** Ends the job at once; `run` rejects with the signal's reason. */
  signal?: AbortSignal;
  /**
   * For a job that goes over the last job's input again, and does not fail at a limit: an
   * unlimited engine runs it on the compiler that gave the last answer, lifted or not.
   */
  sameLimits?: boolean;
}

/** Shows that a long job is running. */
export interface ProgressDisplay {
  /** Called several times a second. `work` is known once the job runs on a lifted compiler. */
  show(seconds: number, work: Work | undefined): void;
  /** Called before an event and before the job's end, so that they can be printed. */
  clear(): void;
}

export interface EngineSetup extends EngineCompiler {
  progress?: ProgressDisplay;
  /** Asks for an engine that stays alive between commands. */
  resident?: ResidentUse;
}

/**
 * A child process that holds one compiler. Whatever a type does to it, be it an endless evaluation
 * or a full heap, the caller gets a `DtsrError`, and the next job gets a new process.
 */
export interface EngineFor<Jobs extends Record<string, Job>> {
  /** Runs `<name>.job.ts`, after the jobs given before it. */
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: InputOf<Jobs[Name]>,
    options?: RunOptions<EventOf<Jobs[Name]>>,
  ): Promise<ReturnType<Jobs[Name]>>;
  /** Ends the process, and the job that it is running. */
  close(): Promise<void>;
}

const PROGRESS_EVERY_MS = 250;

export function startEngineFor<Jobs extends Record<string, Job>>(
  setup: EngineSetup,
): EngineFor<Jobs> {
  const engine = setup.resident ? useResident(setup, setup.resident) : startOwnProcess(setup);
  let queue: Promise<unknown> = Promise.resolve();
  let isClosed = false;

  function perform(request: JobMessage, options: RunOptions<unknown>): Promise<unknown> {
    if (isClosed) throw new DtsrError("evaluation", "the compiler was stopped");
    return sendShowingProgress(engine, request, options, setup.progress);
  }

  return {
    run(job, input, options = {}) {
      const request = { job, input, unlimited: setup.unlimited, sameLimits: options.sameLimits };
      const output = queue.then(() => perform(request, options));
      queue = output.catch(() => {});
      return output as never;
    },
    close() {
      isClosed = true;
      return engine.close();
    },
  };
}

async function sendShowingProgress(
  engine: Performer,
  request: JobMessage,
  options: RunOptions<unknown>,
  progress: ProgressDisplay | undefined,
): Promise<unknown> {
  if (!progress) return engine.perform(request, options);

  const start = performance.now();
  let latest: Work | undefined;
  const show = (): void => progress.show((performance.now() - start) / 1000, latest);
  const timer = setInterval(show, PROGRESS_EVERY_MS);
  try {
    return await engine.perform(request, {
      ...options,
      onWork(work) {
        latest = work;
      },
      onEvent(event) {
        progress.clear();
        options.onEvent?.(event);
      },
    });
  } finally {
    clearInterval(timer);
    progress.clear();
  }
}
