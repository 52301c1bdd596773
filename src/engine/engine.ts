import type { ChildProcess } from "node:child_process";
import type { Installation } from "../compiler/seam.ts";
import { killGroup } from "../compiler/tether.ts";
import { DtsrError, type Failure, fromFailure, OUT_OF_MEMORY, STACK_EXHAUSTED } from "../errors.ts";
import type { EventOf, InputOf, Job, Reply, Request } from "./job.ts";
import { spawnEngine } from "./spawn.ts";

export interface RunOptions<Event = never> {
  onEvent?(event: Event): void;
  /** Seconds after which the job is ended. */
  timeout?: number;
  /** Ends the job at once; `run` rejects with the signal's reason. */
  signal?: AbortSignal;
}

/**
 * A child process that holds one compiler. Whatever a type does to it, be it an endless evaluation or a full heap,
 * the caller gets a `DtsrError`, and the next job gets a new process.
 */
export interface Engine<Jobs extends Record<string, Job>> {
  /** Runs `<name>.job.ts`, after the jobs given before it. */
  run<Name extends keyof Jobs & string>(
    name: Name,
    input: InputOf<Jobs[Name]>,
    options?: RunOptions<EventOf<Jobs[Name]>>,
  ): Promise<ReturnType<Jobs[Name]>>;
  /** Ends the process, and the job that it is running. */
  close(): Promise<void>;
}

interface Worker {
  child: ChildProcess;
  /** False if it started from a damaged snapshot. */
  sound: Promise<boolean>;
  /** Resolves when the process is gone, with why. */
  ended: Promise<Failure>;
  /** Fills the cache. It waits for the first job, which would otherwise share the machine with it. */
  build: (() => void) | undefined;
}

export function startEngine<Jobs extends Record<string, Job>>(
  installation: Installation,
): Engine<Jobs> {
  let worker: Worker | undefined = startWorker(installation, true);
  let queue: Promise<unknown> = Promise.resolve();
  let busy = false;
  let closed = false;

  async function perform(request: Request, options: RunOptions): Promise<unknown> {
    if (closed) throw new DtsrError("evaluation", "the compiler was stopped");
    if (!worker?.child.connected) worker = startWorker(installation, true);
    const current = worker;
    busy = true;
    const outcome = await send(current, request, options).then(
      (output) => () => output,
      (error) => () => Promise.reject(error),
    );
    busy = false;
    current.build?.();
    current.build = undefined;
    if (closed || options.signal?.aborted || (await current.sound)) return outcome();
    killGroup(current.child);
    worker = startWorker(installation, false);
    return perform(request, options);
  }

  return {
    run(job, input, options = {}) {
      const result = queue.then(() => perform({ job, input }, options));
      queue = result.catch(() => {});
      return result as never;
    },
    async close() {
      closed = true;
      if (!worker) return;
      // An idle engine ends its compiler's process itself, which leaves no zombie behind.
      if (busy || !worker.child.connected) killGroup(worker.child);
      else worker.child.disconnect();
      await worker.ended;
    },
  };
}

function startWorker(installation: Installation, cached: boolean): Worker {
  const { child, snapshot, build } = spawnEngine(installation, cached);
  let stderr = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    if (stderr.length < 1 << 16) stderr += text;
  });
  const ended = new Promise<Failure>((resolve) => {
    const drained = new Promise((done) => child.stderr?.on("close", done));
    child.on("error", (error) => resolve(died(installation, error.message)));
    child.on("exit", (_, signal) => {
      killGroup(child);
      drained.then(() => resolve(causeOfDeath(installation, stderr, signal)));
    });
  });
  const ready = Promise.race([
    new Promise((resolve) => child.once("message", () => resolve(true))),
    ended.then(() => false),
  ]);
  // The snapshot is checked here while the other core starts from it.
  const sound = (async () => {
    if (!snapshot) return true;
    await new Promise(setImmediate);
    if (!snapshot.isIntact()) killGroup(child);
    else if (await ready) return true;
    snapshot.discard();
    return false;
  })();
  return { child, sound, ended, build };
}

function send(
  { child, ended }: Worker,
  request: Request,
  { onEvent, timeout, signal }: RunOptions,
): Promise<unknown> {
  const undo: (() => void)[] = [];
  const answer = new Promise((resolve, reject) => {
    let reason: unknown;
    const stop = (error: unknown): void => {
      reason = error;
      killGroup(child);
    };
    const onMessage = (reply: Reply): void => {
      if (reason) return;
      if ("event" in reply) onEvent?.(reply.event as never);
      else if ("done" in reply) resolve(reply.output);
      else if ("failure" in reply) reject(fromFailure(reply.failure));
    };
    const onExit = (): unknown => ended.then((failure) => reject(reason ?? fromFailure(failure)));
    const onAbort = (): void => stop(signal?.reason);
    const timer =
      timeout && setTimeout(() => stop(timedOut(timeout)), Math.min(timeout * 1000, 2 ** 31 - 1));
    child.on("message", onMessage).on("exit", onExit).on("error", onExit);
    signal?.addEventListener("abort", onAbort);
    undo.push(() => {
      clearTimeout(timer);
      child.off("message", onMessage).off("exit", onExit).off("error", onExit);
      signal?.removeEventListener("abort", onAbort);
    });
    if (signal?.aborted) onAbort();
    else child.send(request, () => {});
  });
  return answer.finally(() => undo.pop()?.());
}

function causeOfDeath(installation: Installation, stderr: string, signal: string | null): Failure {
  if (
    /out of memory|Allocation failed|cannot allocate|invalid (array|table) (length|size)|invalid size error/i.test(
      stderr,
    )
  )
    return OUT_OF_MEMORY;
  if (/stack overflow|stack exceeds/.test(stderr) || (signal === "SIGSEGV" && !stderr))
    return STACK_EXHAUSTED;
  const lastWords = process.env.DTSR_DEBUG
    ? stderr
    : /^(?:panic|fatal error|\w*Error)\b.*/m.exec(stderr)?.[0];
  return died(installation, lastWords || signal);
}

function died({ version }: Installation, detail: string | null): Failure {
  return {
    kind: "evaluation",
    diagnostics: [
      { message: `the process of TypeScript ${version} died${detail ? `: ${detail}` : ""}` },
    ],
    hint: "It crashed, or was killed, perhaps for lack of memory. Run again, or try another version with --typescript.",
  };
}

function timedOut(seconds: number): DtsrError {
  const hint =
    "Allow more time with --timeout, or see its first steps with: dtsr explain --timeout";
  return new DtsrError("evaluation", `timed out after ${seconds} s`, hint);
}
