import {
  isTerminal,
  type Paint,
  painter,
  progressLine,
  remark,
  unpainted,
  write,
} from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import { escapeCommands } from "../../quote.ts";
import type { Coverage } from "../../testing/host/coverage/conclude.ts";
import { githubReport } from "../../testing/host/reporters/github.ts";
import { jsonReport } from "../../testing/host/reporters/json.ts";
import { junitReport } from "../../testing/host/reporters/junit.ts";
import { type FileResult, unchecked } from "../../testing/model/results.ts";
import { parseReport, type Reporter, type Settings } from "../../testing/model/settings.ts";
import { writeOutput } from "../../write-file.ts";
import { coverageReport } from "./coverage.ts";
import { caveatsOf, findingsText, renderNote, statusLine, summaryText } from "./report-text.ts";

interface RunOutcome {
  results: readonly FileResult[];
  success: boolean;
  coverage: Coverage | undefined;
  /** Why the run as a whole fails, though each of its files may pass. */
  faults: readonly string[];
}

export interface Report {
  onResult(result: FileResult): void;
  /** Takes the progress off the terminal. */
  clear(): void;
  finish(outcome: RunOutcome): void;
}

/** Shows a run that checks `files` files in all, on the compilers of these `versions`. */
export function startReport(
  { reporter, reports, root, file }: Settings,
  files: number,
  versions: readonly string[],
): Report {
  const paint = painter("stdout");
  const progress = progressLine();
  const began = performance.now();
  const live = reporter === "default" && isTerminal("stdout");
  let done = 0;
  const showProgress = (): void => progress.show(`checking: ${done} of ${files} files`);
  showProgress();

  function render(
    form: Reporter,
    outcome: RunOutcome,
    paint: Paint,
    milliseconds?: number,
  ): string {
    const { results, success, coverage, faults } = outcome;
    // JUnit has no field for the verdict of a run, so a fault becomes a failure of the config.
    const failures = faults.map((message) => ({ message }));
    const ofRun = unchecked({ file: file ?? root, role: "support" }, versions.join(), failures);
    if (form === "junit") return junitReport(faults.length > 0 ? [...results, ofRun] : results);
    if (form === "json")
      return jsonReport(
        results,
        success,
        coverage && { branches: coverage.branches, covered: coverage.covered },
      );

    const style = { paint, versions };
    return [
      form === "github" ? githubReport(results) : findingsText(results, style),
      coverage ? `${coverageReport(coverage, paint)}\n` : "",
      summaryText(results, style, milliseconds),
    ].join("");
  }

  /** The reports for machines have no place for these. */
  function remarkBeside({ results, success, coverage }: RunOutcome): void {
    for (const note of results.flatMap(({ notes }) => notes)) remark(renderNote(note));
    if (reporter === "github") return;
    if (coverage) write("stderr", coverageReport(coverage, painter("stderr")));
    for (const caveat of caveatsOf(results, success)) remark(caveat);
  }

  return {
    clear: progress.clear,
    onResult(result) {
      if (result.role === "test") done++;
      progress.clear();
      if (live) write("stdout", escapeCommands(`${statusLine(result, { paint, versions })}\n`));
      showProgress();
    },
    finish(outcome) {
      progress.clear();
      const milliseconds = live ? performance.now() - began : undefined;
      write("stdout", (live ? "\n" : "") + render(reporter, outcome, paint, milliseconds));
      if (reporter !== "default") remarkBeside(outcome);

      for (const each of reports.map(parseReport)) {
        if (each?.file)
          writeOutput(absolute(root, each.file), render(each.reporter, outcome, unpainted));
      }
    },
  };
}
