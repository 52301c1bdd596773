import { escapeCommands } from "../../../quote.ts";
import type { BranchTotal } from "../../model/coverage.ts";
import { type FileResult, failuresOf, summarize, titleOf } from "../../model/results.ts";
import { reportedPath } from "./paths.ts";

/** Every failure in a flat form. One that has no place of its own is at the start of its file. */
export function flatFailures(results: readonly FileResult[]) {
  return results.flatMap((result) =>
    failuresOf(result).map(({ diagnostic: { location, message }, test }) => ({
      file: reportedPath(location?.file ?? result.file),
      line: location?.line ?? 1,
      column: location?.column ?? 1,
      test: test ? titleOf(test) : null,
      typescript: result.typescript,
      message,
    })),
  );
}

export function jsonReport(
  results: readonly FileResult[],
  success: boolean,
  coverage?: BranchTotal,
): string {
  const report = {
    success,
    summary: summarize(results),
    failures: flatFailures(results),
    coverage,
  };
  return `${escapeCommands(JSON.stringify(report, undefined, 2))}\n`;
}
