import type { JobContext } from "../engine/job.ts";
import { tidySoon } from "../engine/tidy.ts";
import { DtsrError } from "../errors.ts";
import { assertNoErrors } from "./check.ts";
import { prepare } from "./prepare/prepare.ts";
import { withBuilds } from "./program/build.ts";
import { type LoadProgress, type LoadRequest, reportingLoad } from "./program/reads.ts";
import type { Format } from "./solve/format.ts";
import { type Solution, solve } from "./solve/solve.ts";

export interface EvaluateRequest extends LoadRequest {
  format: Format;
  check?: boolean;
  /** Asks for `memory`. */
  stats?: boolean;
}

export interface Answer extends Solution {
  milliseconds: number;
  /** The most that the compiler has held, in bytes. */
  memory: number | undefined;
}

export function run(request: EvaluateRequest, context: JobContext<LoadProgress>): Answer {
  const { input, format, check, stats } = request;
  tidySoon();
  const start = performance.now();

  return withBuilds(() => {
    const wholeProgram = input.wholeProgram || check;
    const prepared = reportingLoad(
      { ...request, input: { ...input, wholeProgram } },
      context,
      (workspace) => prepare(workspace, input, { dom: check, maySkipPackages: !wholeProgram }),
    );
    if (check) assertNoErrors(prepared);

    const solution = solve(prepared, format);
    const { action } = solution;
    if (format.acts && action && "problem" in action) {
      const { location } = prepared.plan.query;
      const hint = "To see how it came about, run the same with: dtsr explain";
      throw new DtsrError("evaluation", [{ message: action.problem, location }], hint);
    }
    const milliseconds = performance.now() - start;
    return { ...solution, milliseconds, memory: stats ? context.compiler.peakMemory() : undefined };
  });
}
