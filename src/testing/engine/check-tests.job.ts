import { whenCommandEnds } from "../../command-end.ts";
import type { JobContext } from "../../engine/job.ts";
import { collectGarbage, tidySoon } from "../../engine/tidy.ts";
import type { CheckOutput, CheckRequest } from "../model/plan.ts";

import { checkFile, readAhead, startAhead } from "./file.ts";
import { readsOfSession } from "./reads.ts";
import { openSession, type Session } from "./session.ts";
import { checkSetup, checkSupport, supportFiles } from "./support.ts";

/** A checker keeps every type. Past this many, about 600 MB, it is cheaper to start a new one. */
const MOST_TYPES = 500_000;

interface Held {
  name: string;
  session: Session;
  /** The files that its checker has started on. */
  started: Set<string>;
}

let held: Held | undefined;

/**
 * Checks one file. With a job for each, engines can share the work and a crash fails one file. An
 * engine that lacks the session, and was not told how to open it, answers "no session".
 */
export function run(
  { session: name, open, file, role, ahead, survey }: CheckRequest,
  { compiler, emit }: JobContext<"loaded">,
): CheckOutput | "no session" {
  if (held && (held.name !== name || isFull(held.session))) release();
  if (!held && !open) return "no session";

  if (!held && open) {
    held = { name, session: openSession(compiler, open), started: new Set() };
    whenCommandEnds(forgetSession);
    // Making the checker binds every file. After that, a crash is the fault of the file in hand.
    void held.session.program.checker;
    emit("loaded");
  }

  const { session, started } = held as Held;
  const isTest = (each: string): boolean => session.group.files.includes(each);
  const begin = performance.now();
  for (const each of [file, ...ahead]) {
    if (started.has(each)) continue;
    started.add(each);
    if (isTest(each)) startAhead(session, each);
    else session.program.checkAhead(each);
  }

  const meanwhile = (): void => {
    for (const each of ahead.filter(isTest)) readAhead(session, each);
    if (survey && compiler.secondChecker) session.otherFiles();
  };
  const result =
    role === "test" ? checkFile(session, file, role, meanwhile) : checkSupport(session, file);
  return {
    result: { ...result, milliseconds: performance.now() - begin },
    survey: survey && {
      support: supportFiles(session),
      setup: checkSetup(session),
      reads: survey.reads ? readsOfSession(session) : undefined,
    },
  };
}

/**
 * Whether the checker holds so many types that a new one should be started. Never with a second
 * checker, whose work on the next files would be lost.
 */
function isFull({ compiler, program }: Session): boolean {
  return !compiler.secondChecker && program.counts().types > MOST_TYPES;
}

function release(): void {
  const wasFull = held !== undefined && isFull(held.session);
  held?.session.program.dispose();
  held = undefined;
  // V8 would let the heap grow to several times its old size before it noticed.
  if (wasFull) collectGarbage();
}

function forgetSession(): void {
  release();
  tidySoon();
}
