// One engine process, as its parent sees it: starting it, sending it a job, and why it died.
import type { ChildProcess } from "node:child_process";
import type { EngineCompiler } from "../compiler/find/choice.ts";
import { killGroup } from "../compiler/tether.ts";
import { DtsrError, type Failure, fromFailure, OUT_OF_MEMORY, STACK_EXHAUSTED } from "../errors.ts";
import type { JobMessage, Reply, SendOptions } from "./job.ts";
import { spawnEngine } from "./spawn.ts";

export interface EngineProcess {
  child: ChildProcess;
  /** Resolves to false if it started from a damaged snapshot. Its answers must then not be used. */
  isSound: Promise<boolean>;
  /** Resolves when the process is gone, with the reason. */
  ended: Promise<Failure>;
  /** Starts to build the snapshot that this process lacked. */
  buildSnapshot: (() => void) | undefined;
}

const STDERR_KEPT = 1 << 16;

/** The longest delay that `setTimeout` takes. */
const LONGEST_DELAY_MS = 2 ** 31 - 1;

/** What V8 and Go print when they die for lack of memory, and of stack. */
const HEAP_FULL =
  /out of memory|allocation failed|cannot allocate|invalid ((array|table) \w+|size error)/i;
const STACK_FULL = /stack overflow|stack exceeds/;

export function startProcess(compiler: EngineCompiler, useCache: boolean): EngineProcess {
  const { child, snapshot, build } = spawnEngine(compiler, useCache);

  let stderr = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    if (stderr.length < STDERR_KEPT) stderr += text;
  });
  const stderrClosed = new Promise((resolve) => child.stderr?.on("close", resolve));
  const ended = new Promise<Failure>((resolve) => {
    child.on("error", (error) => resolve(died(compiler.version, error.message)));
    child.on("exit", (_, signal) => {
      killGroup(child);
      stderrClosed.then(() => resolve(causeOfDeath(compiler.version, stderr, signal)));
    });
  });
  const hasStarted = Promise.race([
    new Promise((resolve) => child.once("message", () => resolve(true))),
    ended.then(() => false),
  ]);

  // The snapshot is checked here while the child starts from it on another core.
  async function checkSnapshot(): Promise<boolean> {
    if (!snapshot) return true;
    await new Promise(setImmediate);
    if (!snapshot.isIntact()) killGroup(child);
    // A process that was killed while it started says nothing about its snapshot.
    else if ((await hasStarted) || child.signalCode === "SIGKILL") return true;
    snapshot.discard();
    return false;
  }
  return { child, isSound: checkSnapshot(), ended, buildSnapshot: build };
}

/** The output of one job. A timeout or an abort kills the process. */
export function send(
  { child, ended }: EngineProcess,
  request: JobMessage,
  options: SendOptions,
): Promise<unknown> {
  let stopListening = (): void => {};
  const output = new Promise((resolve, reject) => {
    let stoppedFor: unknown;
    const onMessage = (reply: Reply): void => {
      if (!stoppedFor) passOn(reply, options, { resolve, reject });
    };
    const onExit = () => ended.then((failure) => reject(stoppedFor ?? fromFailure(failure)));
    child.on("message", onMessage).on("exit", onExit).on("error", onExit);

    const stopWaiting = onInterruption(options, (reason) => {
      stoppedFor = reason;
      killGroup(child);
    });
    stopListening = () => {
      stopWaiting();
      child.off("message", onMessage).off("exit", onExit).off("error", onExit);
    };
    if (!stoppedFor) child.send(request, () => {});
  });
  return output.finally(() => stopListening());
}

/** Gives a reply to its listener, or settles the job's promise with it. */
export function passOn(
  reply: Reply,
  { onEvent, onWork }: SendOptions,
  { resolve, reject }: Record<"resolve" | "reject", (value: unknown) => void>,
): void {
  if ("event" in reply) onEvent?.(reply.event);
  else if ("work" in reply) onWork?.(reply.work);
  else if ("done" in reply) resolve(reply.output);
  else if ("failure" in reply) reject(fromFailure(reply.failure));
}

/** Calls `stop` when a job's time is up or it is aborted. Returns a function that cancels this. */
export function onInterruption(
  { timeout, signal }: SendOptions,
  stop: (reason: unknown) => void,
): () => void {
  const onAbort = (): void => stop(signal?.reason);
  const timer =
    timeout &&
    setTimeout(() => stop(timedOut(timeout)), Math.min(timeout * 1000, LONGEST_DELAY_MS));
  signal?.addEventListener("abort", onAbort);
  if (signal?.aborted) onAbort();
  return () => {
    clearTimeout(timer);
    signal?.removeEventListener("abort", onAbort);
  };
}

function causeOfDeath(version: string, stderr: string, signal: string | null): Failure {
  if (HEAP_FULL.test(stderr)) return OUT_OF_MEMORY;
  if (STACK_FULL.test(stderr) || (signal === "SIGSEGV" && !stderr)) return STACK_EXHAUSTED;

  const firstError = /^(?:panic|fatal error|\w*Error)\b.*/m.exec(stderr)?.[0];
  return died(version, (process.env.DTSR_DEBUG ? stderr : firstError) || signal);
}

function died(version: string, detail: string | null): Failure {
  const message = `the process of TypeScript ${version} died${detail ? `: ${detail}` : ""}`;
  return {
    kind: "evaluation",
    diagnostics: [{ message }],
    hint:
      "It crashed, or was killed, perhaps for lack of memory. " +
      "Run again, or try another version with --typescript.",
  };
}

function timedOut(seconds: number): DtsrError {
  return new DtsrError(
    "evaluation",
    `timed out after ${seconds} s`,
    "Allow more time with --timeout, or see its first steps with: dtsr explain --timeout",
  );
}
