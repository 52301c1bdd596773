import { whenCommandEnds } from "../../command-end.ts";
import { LIFTABLE_CODES } from "../../compiler/limits.ts";
import type { Compiler, Program } from "../../compiler/seam.ts";
import type { JobContext } from "../../engine/job.ts";
import { collectGarbage, tidySoon } from "../../engine/tidy.ts";
import type { CheckOutput, CheckRequest, SessionRequest, Survey } from "../model/plan.ts";
import { type FileResult, failuresOf } from "../model/results.ts";
import { takeBranchCounts } from "./branches.ts";

/** A checker keeps every type. Past this many, about 600 MB, it is cheaper to start a new one. */
const MOST_TYPES = 500_000;

/** Checks the files of one group, which it keeps loaded. */
export interface GroupChecks {
  /** The program that most of them are checked in. */
  program: Program;
  check(request: CheckRequest): FileResult;
  survey(wanted: { reads: boolean }): Survey;
  dispose(): void;
}

/**
 * With a job for each file, engines can share the work and a crash fails one file. An engine that
 * lacks the session, and was not told how to open it, answers "no session".
 */
export type CheckJob = (
  request: CheckRequest,
  context: JobContext<"loaded">,
) => CheckOutput | "no session";

/** The job that checks one file, in what `openChecks` has made of its group. */
export function serveChecks(
  openChecks: (compiler: Compiler, request: SessionRequest) => GroupChecks,
): CheckJob {
  let held: { name: string; compiler: Compiler; checks: GroupChecks } | undefined;

  /** Never with a second checker, whose work on the next files would be lost. */
  const isFull = (): boolean =>
    !!held && !held.compiler.secondChecker && held.checks.program.counts().types > MOST_TYPES;

  function release(): void {
    const wasFull = isFull();
    held?.checks.dispose();
    held = undefined;
    // V8 would let the heap grow to several times its old size before it noticed.
    if (wasFull) collectGarbage();
  }

  function forgetSession(): void {
    release();
    tidySoon();
  }

  return (request, context) => {
    const { session: name, open, survey } = request;
    if (held && (held.name !== name || isFull())) release();
    if (!held) {
      if (!open) return "no session";
      const counting = open.group.settings.coverage && context.compiler.withBranchCounter?.();
      const compiler = counting || context.compiler;
      held = { name, compiler, checks: openChecks(compiler, open) };
      whenCommandEnds(forgetSession);
      // Making the checker binds every file. After that, a crash is the fault of the file in hand.
      void held.checks.program.checker;
      context.emit("loaded");
    }

    const begin = performance.now();
    const result = held.checks.check(request);
    return {
      result: { ...result, milliseconds: performance.now() - begin },
      survey: survey && held.checks.survey(survey),
      branches: takeBranchCounts(held.compiler),
      limit: open?.group.settings.unlimited
        ? limitBehindFailures(result, held.checks.program)
        : undefined,
    };
  };
}

/** The compiler reports a limit only where it first meets it, which may be in an earlier file. */
function limitBehindFailures(result: FileResult, program: Program): CheckOutput["limit"] {
  if (result.status !== "failed") return undefined;
  const isLimit = ({ code = 0 }: { code?: number }): boolean => LIFTABLE_CODES.has(code);
  if (failuresOf(result).some(({ diagnostic }) => isLimit(diagnostic))) return "reported";
  return program.raised()?.some(isLimit) ? "met" : undefined;
}
