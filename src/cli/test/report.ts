import type { Diagnostic } from "../../errors.ts";
import { renderDiagnostic, renderPlace } from "../../output/render.ts";
import {
  escapeControls,
  escapeLine,
  isTerminal,
  type Paint,
  painter,
  progressLine,
  remark,
  write,
} from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { escapeCommands } from "../../quote.ts";
import { githubReport } from "../../testing/host/reporters/github.ts";
import { jsonReport } from "../../testing/host/reporters/json.ts";
import { junitReport } from "../../testing/host/reporters/junit.ts";
import {
  type Counts,
  type FileResult,
  failuresOf,
  hasJudged,
  summarize,
  titleOf,
} from "../../testing/model/results.ts";
import type { Settings } from "../../testing/model/settings.ts";

export interface Report {
  onResult(result: FileResult): void;
  /** Takes the progress off the terminal. */
  clear(): void;
  finish(results: readonly FileResult[], success: boolean): void;
}

const LABELS = {
  passed: ["green", "pass"],
  failed: ["red", "FAIL"],
  skipped: ["yellow", "skip"],
} as const;

const NOTHING_JUDGED = "no assertion was judged; the files were only checked for compile errors";

/** Shows a run that checks `files` files in all, on the compilers of these `versions`. */
export function startReport(
  reporter: Settings["reporter"],
  files: number,
  versions: readonly string[],
): Report {
  const paint = painter("stdout");
  const progress = progressLine();
  const began = performance.now();
  const live = reporter === "default" && isTerminal("stdout");
  const nameOf = ({ file, typescript }: FileResult): string =>
    escapeLine(displayPath(file)) + (versions.length > 1 ? paint("dim", ` on ${typescript}`) : "");
  const label = ({ status }: FileResult): string => paint(LABELS[status][0], LABELS[status][1]);
  let done = 0;
  const showProgress = (): void => progress.show(`checking: ${done} of ${files} files`);
  showProgress();

  function forPeople(results: readonly FileResult[]): string {
    const blocks = results.flatMap((result) => [
      ...result.notes.map((note) => `${paint("cyan", "note")}: ${renderNote(note)}`),
      ...failuresOf(result).map(({ diagnostic, test }) => {
        const title = test ? ` > ${escapeLine(titleOf(test))}` : "";
        const shown = { ...diagnostic, message: escapeMessage(diagnostic.message) };
        return `${label(result)} ${nameOf(result)}${title}\n${renderDiagnostic(shown, paint)}`;
      }),
    ]);
    return `${live ? "\n" : ""}${escapeCommands([...blocks, summary(results)].join("\n\n"))}`;
  }

  function summary(results: readonly FileResult[]): string {
    const counts = summarize(results);
    const rows = Object.entries(counts).map(([name, each]) => [name, renderCounts(each, paint)]);
    if (!hasJudged(results)) rows.push(["note", paint("yellow", NOTHING_JUDGED)]);

    const broken = results.filter(
      ({ role, status }) => role === "support" && status === "failed",
    ).length;
    if (broken > 0) rows.push(["other files", paint("red", `${broken} with errors`)]);
    rows.push(["TypeScript", versions.join(", ")]);
    if (live) rows.push(["time", `${((performance.now() - began) / 1000).toFixed(1)} s`]);
    return rows
      .flatMap(([name, text]) => (text ? [`${`${name}:`.padEnd(12)} ${text}\n`] : []))
      .join("");
  }

  return {
    clear: progress.clear,
    onResult(result) {
      if (result.role === "test") done++;
      progress.clear();
      if (live) write("stdout", escapeCommands(`${label(result)} ${nameOf(result)}\n`));
      showProgress();
    },
    finish(results, success) {
      progress.clear();
      const reports = {
        default: () => forPeople(results),
        json: () => jsonReport(results, success),
        junit: () => junitReport(results),
        github: () => githubReport(results) + summary(results),
      };
      write("stdout", reports[reporter]());
      if (reporter === "default") return;

      // The reports for machines have no place for notes.
      for (const note of results.flatMap(({ notes }) => notes)) remark(renderNote(note));
      if (reporter !== "github" && success && !hasJudged(results)) remark(NOTHING_JUDGED);
    },
  };
}

/** A message indents its own further lines, so any other line break comes from a name in it. */
function escapeMessage(message: string): string {
  return escapeControls(message).replace(/\n(?![ \n])|[\u2028\u2029]/g, escapeLine);
}

export function renderNote({ message, location }: Diagnostic): string {
  return escapeMessage(message) + (location ? `\n  ${renderPlace(location)}` : "");
}

function renderCounts(counts: Counts, paint: Paint): string {
  return (["failed", "passed", "skipped"] as const)
    .filter((status) => counts[status] > 0)
    .map((status) => paint(LABELS[status][0], `${counts[status]} ${status}`))
    .join(", ");
}
