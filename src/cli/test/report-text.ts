// The report of a run for people: its failures and its summary.
import type { Diagnostic } from "../../errors.ts";
import { renderDiagnostic, renderPlace } from "../../output/render.ts";
import { escapeControls, escapeLine, type Paint } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";
import { escapeCommands } from "../../quote.ts";
import {
  type Counts,
  type FileResult,
  failuresOf,
  hasJudged,
  summarize,
  titleOf,
} from "../../testing/model/results.ts";

export interface TextStyle {
  paint: Paint;
  /** The versions of the run's compilers. */
  versions: readonly string[];
}

const LABELS = {
  passed: ["green", "pass"],
  failed: ["red", "FAIL"],
  skipped: ["yellow", "skip"],
} as const;

const NOTHING_JUDGED = "no assertion was judged; the files were only checked for compile errors";

/** A file's status and name, as in `FAIL a.tst.ts`. */
export function statusLine(
  { status, file, typescript }: FileResult,
  { paint, versions }: TextStyle,
): string {
  const compiler = versions.length > 1 ? paint("dim", ` on ${typescript}`) : "";
  return `${paint(LABELS[status][0], LABELS[status][1])} ${escapeLine(displayPath(file))}${compiler}`;
}

/** Each note and failure, with an empty line after it. */
export function findingsText(results: readonly FileResult[], style: TextStyle): string {
  const { paint } = style;
  const blocks = results.flatMap((result) => [
    ...result.notes.map((note) => `${paint("cyan", "note")}: ${renderNote(note)}`),
    ...failuresOf(result).map(({ diagnostic, test }) => {
      const title = test ? ` > ${escapeLine(titleOf(test))}` : "";
      const shown = { ...diagnostic, message: escapeMessage(diagnostic.message) };
      return `${statusLine(result, style)}${title}\n${renderDiagnostic(shown, paint)}`;
    }),
  ]);
  return escapeCommands(blocks.map((block) => `${block}\n\n`).join(""));
}

export function summaryText(
  results: readonly FileResult[],
  { paint, versions }: TextStyle,
  milliseconds?: number,
): string {
  const counts = Object.entries(summarize(results));
  const broken = results.filter(({ role, status }) => role === "support" && status === "failed");
  const rows = [
    ...counts.map(([name, each]) => [name, renderCounts(each, paint)]),
    ...caveatsOf(results).map((text) => ["note", paint("yellow", text)]),
    ["other files", broken.length > 0 && paint("red", `${broken.length} with errors`)],
    ["TypeScript", versions.join(", ")],
    ["time", milliseconds !== undefined && `${(milliseconds / 1000).toFixed(1)} s`],
  ];
  const lines = rows.flatMap(([name, text]) => (text ? `${`${name}:`.padEnd(12)} ${text}\n` : []));
  return escapeCommands(lines.join(""));
}

/** Why a run may have checked less than it seems to. */
export function caveatsOf(results: readonly FileResult[], success = true): string[] {
  const leftOut = results.flatMap(({ file, leftOutByOnly }) => {
    if (!leftOutByOnly) return [];
    const { tests, assertions } = leftOutByOnly;
    const parts = Object.entries({ test: tests, assertion: assertions })
      .filter(([, count]) => count > 0)
      .map(([noun, count]) => `${count} ${noun}${count === 1 ? "" : "s"}`);
    return `.only left out ${parts.join(" and ")} in ${escapeLine(displayPath(file))}`;
  });
  return [...new Set(leftOut), ...(success && !hasJudged(results) ? [NOTHING_JUDGED] : [])];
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
