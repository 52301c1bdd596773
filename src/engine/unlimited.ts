// `--unlimited` in the engine's process. A job runs on the ordinary compiler first, so that what
// has an answer within the limits keeps that answer. Only a job that fails at a limit runs again.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { whenCommandEnds } from "../command-end.ts";
import { assertLiftable } from "../compiler/classic/module.ts";
import { LIFTABLE_CODES, type Lifting } from "../compiler/limits.ts";
import type { Compiler, Installation } from "../compiler/seam.ts";
import { OUT_OF_MEMORY, STACK_EXHAUSTED, toFailure } from "../errors.ts";
import type { JobMessage, JobOutcome, LimitedOutput, Reply } from "./job.ts";
import { runJob } from "./run-job.ts";
import { collectGarbage } from "./tidy.ts";

/** What `lifted-thread.ts` is started with. */
export interface ThreadData {
  installation: Installation;
  lifting: Lifting;
  counter: Float64Array;
}

interface Engine {
  installation: Installation;
  compiler: Promise<Compiler>;
  reply(message: Reply): void;
}

/** The compilers that a job is tried on, in order. */
const STAGES = ["ordinary", "real calls", "all calls"] as const;

/** Enough for tens of thousands of nested calls. A thread can have this much on every system. */
const STACK_MEGABYTES = 128;

const REPORT_EVERY_MS = 250;

let isLiftable = false;
let lastAnswerStage = 0;

/** The thread with a lifted compiler. It is kept for the next job, unless its own has failed. */
let thread: (ThreadData & { worker: Worker }) | undefined;

export async function runUnlimited(request: JobMessage, engine: Engine): Promise<JobOutcome> {
  try {
    if (!isLiftable) assertLiftable(engine.installation.directory);
    isLiftable = true;
  } catch (error) {
    return { failure: toFailure(error) };
  }

  whenCommandEnds(forgetLastStage);
  const sentEarlier = new Set<string>();
  let stage = request.sameLimits ? lastAnswerStage : 0;
  for (; ; stage++) {
    const sent: string[] = [];
    const emit = (event: unknown): void => {
      const text = JSON.stringify(event);
      if (!sentEarlier.has(text)) engine.reply({ event });
      sent.push(text);
    };
    const lifting = STAGES[stage] ?? "all calls";
    const outcome = await (lifting === "ordinary"
      ? runJob(request, engine.compiler, emit)
      : runLifted(request, lifting, engine, emit));

    if (!canNextStageHelp(outcome, lifting)) {
      lastAnswerStage = "failure" in outcome ? 0 : stage;
      return outcome;
    }
    for (const text of sent) sentEarlier.add(text);
    if (lifting === "ordinary") collectGarbage();
  }
}

function forgetLastStage(): void {
  lastAnswerStage = 0;
}

function canNextStageHelp(outcome: JobOutcome, stage: (typeof STAGES)[number]): boolean {
  if (stage === "all calls") return false;
  if (!("failure" in outcome)) {
    // The last stage may not end, so a mere suspicion does not lead there.
    const { limit } = Object(outcome.output) as LimitedOutput;
    return limit === "reported" || (limit === "met" && stage === "ordinary");
  }

  const { failure } = outcome;
  if (stage === "ordinary" && failure === STACK_EXHAUSTED) return true;
  return failure.diagnostics.some(({ code = 0 }) => LIFTABLE_CODES.has(code));
}

async function runLifted(
  request: JobMessage,
  lifting: Lifting,
  { installation, reply }: Engine,
  emit: (event: unknown) => void,
): Promise<JobOutcome> {
  if (thread?.lifting !== lifting) await endThread();
  thread ??= startThread(installation, lifting);
  whenCommandEnds(endThread);
  const { worker, counter } = thread;

  counter[0] = 0;
  const timer = setInterval(() => {
    reply({ work: { instantiations: counter[0] ?? 0, memory: process.memoryUsage.rss() } });
  }, REPORT_EVERY_MS);
  const outcome = await new Promise<JobOutcome>((resolve) => {
    worker.on("message", (message: { event: unknown } | JobOutcome) =>
      "event" in message ? emit(message.event) : resolve(message),
    );
    worker.on("error", (error: NodeJS.ErrnoException) => {
      const isHeapFull = error.code === "ERR_WORKER_OUT_OF_MEMORY";
      resolve({ failure: isHeapFull ? OUT_OF_MEMORY : toFailure(error) });
    });
    worker.postMessage(request);
  });
  clearInterval(timer);
  worker.removeAllListeners("message").removeAllListeners("error");

  if ("failure" in outcome) await endThread();
  return outcome;
}

function startThread(installation: Installation, lifting: Lifting): NonNullable<typeof thread> {
  const counter = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  const workerData: ThreadData = { installation, lifting, counter };
  // The size of the heap comes from the flags of this process.
  const worker = new Worker(join(__dirname, "lifted-thread.js"), {
    workerData,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
  return { ...workerData, worker };
}

async function endThread(): Promise<void> {
  const worker = thread?.worker;
  thread = undefined;
  await worker?.terminate();
}
