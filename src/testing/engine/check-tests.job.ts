import type { JobContext } from "../../engine/job.ts";
import type { CheckOutput, CheckRequest, SessionRequest } from "../model/plan.ts";
import { dependenciesOf } from "./dependencies.ts";
import { checkFile } from "./file.ts";
import { openSession, type Session } from "./session.ts";
import { checkSetup, checkSupport, supportFiles } from "./support.ts";

/** A checker keeps every type. Past this many, about 600 MB, it is cheaper to start a new one. */
const MOST_TYPES = 500_000;

/** The program of the last job, and the files that its checker has started on. */
let held: { request: SessionRequest; session: Session; started: Set<string> } | undefined;

/** Checks one file. With a job for each, engines can share the work and a crash fails one file. */
export function run(
  { open, file, role, ahead, survey }: CheckRequest,
  { compiler, emit }: JobContext<"loaded">,
): CheckOutput {
  const wasFull = isFull();
  const request = open ?? (wasFull ? held?.request : undefined);
  if (request) {
    held?.session.program.dispose();
    held = undefined;
    if (wasFull) collectGarbage();
    held = { request, session: openSession(compiler, request), started: new Set() };
    // Making the checker binds every file. After that, a crash is the fault of the file in hand.
    void held.session.program.checker;
    emit("loaded");
  }

  const { session, started } = held as NonNullable<typeof held>;
  const begin = performance.now();
  for (const each of [file, ...ahead]) {
    if (!started.has(each)) session.program.checkAhead(each);
    started.add(each);
  }

  const result = role === "test" ? checkFile(session, file, role) : checkSupport(session, file);
  return {
    result: { ...result, milliseconds: performance.now() - begin },
    survey: survey && {
      support: supportFiles(session),
      setup: checkSetup(session),
      dependencies: survey.dependencies ? dependenciesOf(session) : undefined,
    },
  };
}

/**
 * Whether the checker holds so many types that a new one should be started. Never with a second
 * checker, whose work on the next files would be lost.
 */
function isFull(): boolean {
  if (!held || held.session.compiler.checksAside) return false;
  return held.session.program.counts().types > MOST_TYPES;
}

/** V8 would let the heap grow to several times its old size before it noticed. */
function collectGarbage(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("globalThis.gc?.()");
}
