import type { JobContext } from "../../engine/job.ts";
import type { FileResult } from "../model/results.ts";
import { type Dependencies, dependenciesOf } from "./dependencies.ts";
import { checkFile } from "./file.ts";
import { openSession, type Session, type SessionRequest } from "./session.ts";
import { checkSetup, checkSupport, supportFiles } from "./support.ts";

export interface Input {
  /** Replaces the program that the engine holds from its last job. */
  open?: SessionRequest;
  file: string;
  role: FileResult["role"];
  /** The files that come next, which a compiler with a second checker starts on. */
  ahead: readonly string[];
  /** Asks what else the group needs checked; and, for a watcher, what its files depend on. */
  survey?: { dependencies: boolean };
}

export interface Output {
  result: FileResult;
  survey?: { support: string[]; setup: FileResult; dependencies?: Dependencies };
}

/** A checker forgets nothing. Past this many types, about 600 MB, a new one is cheaper than collecting around it. */
const MOST_TYPES = 500_000;

let held: { request: SessionRequest; session: Session; started: Set<string> } | undefined;

/** Checks one file. A job to a file lets engines share the work, and lets a crash fail just the file that caused it. */
export function run(
  { open, file, role, ahead, survey }: Input,
  { compiler, emit }: JobContext<"loaded">,
): Output {
  const wasFull = isFull();
  const request = open ?? (wasFull ? held?.request : undefined);
  if (request) {
    held?.session.program.dispose();
    held = undefined;
    if (wasFull) collectGarbage();
    held = { request, session: openSession(compiler, request), started: new Set() };
    // Making the checker binds every file. Once that is done, no other file can be to blame for a crash.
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

/** The native compiler is left alone: it is already at work on the files ahead. */
function isFull(): boolean {
  return (
    held !== undefined &&
    !held.session.checksAside &&
    held.session.program.counts().types > MOST_TYPES
  );
}

/** V8 would let the heap grow to several times its old size before it noticed. */
function collectGarbage(): void {
  process.getBuiltinModule("node:v8").setFlagsFromString("--expose-gc");
  process.getBuiltinModule("node:vm").runInNewContext("globalThis.gc?.()");
}
