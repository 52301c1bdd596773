import type { EngineCompiler } from "../compiler/find/choice.ts";
import { killGroup } from "../compiler/tether.ts";
import { DtsrError } from "../errors.ts";
import { takeEarlyProcess } from "./early.ts";
import type { EventOf, InputOf, Job, JobMessage, Work } from "./job.ts";
import { type EngineProcess, send, startProcess } from "./process.ts";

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
  let current = takeEarlyProcess(setup) ?? startProcess(setup, true);
  let queue: Promise<unknown> = Promise.resolve();
  let isBusy = false;
  let isClosed = false;

  async function perform(request: JobMessage, options: RunOptions<unknown>): Promise<unknown> {
    if (isClosed) throw new DtsrError("evaluation", "the compiler was stopped");
    if (!current.child.connected) current = startProcess(setup, true);

    isBusy = true;
    const output = sendShowingProgress(current, request, options, setup.progress);
    await Promise.allSettled([output]);
    isBusy = false;

    // The build starts only now, so that it does not take a core from the first job.
    current.buildSnapshot?.();
    current.buildSnapshot = undefined;

    if (isClosed || options.signal?.aborted || (await current.isSound)) return output;
    killGroup(current.child);
    current = startProcess(setup, false);
    return perform(request, options);
  }

  return {
    run(job, input, options = {}) {
      const request = { job, input, unlimited: setup.unlimited, sameLimits: options.sameLimits };
      const output = queue.then(() => perform(request, options));
      queue = output.catch(() => {});
      return output as never;
    },
    async close() {
      isClosed = true;
      // An idle engine ends its compiler's process itself, which leaves no zombie behind.
      if (isBusy || !current.child.connected) killGroup(current.child);
      else current.child.disconnect();
      await current.ended;
    },
  };
}

async function sendShowingProgress(
  engine: EngineProcess,
  request: JobMessage,
  options: RunOptions<unknown>,
  progress: ProgressDisplay | undefined,
): Promise<unknown> {
  if (!progress) return send(engine, request, options);

  const start = performance.now();
  let latest: Work | undefined;
  const show = (): void => progress.show((performance.now() - start) / 1000, latest);
  const timer = setInterval(show, PROGRESS_EVERY_MS);
  try {
    return await send(engine, request, {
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
