import type { Installation } from "../../compiler/seam.ts";
import { remark } from "../../output/terminal.ts";
import { findTestFiles, noTestFiles, searchFiles, shardOf } from "../../testing/host/find.ts";
import type { Runner, RunRequest } from "../../testing/host/run.ts";
import type { Settings } from "../../testing/host/settings/settings.ts";
import { runWriting } from "../../testing/host/snapshots/runner.ts";
import type { FileResult } from "../../testing/model/results.ts";
import { writingFor } from "../../testing/model/snapshot.ts";
import type { Flags } from "./flags.ts";
import { startReport } from "./report.ts";

/** All test files, and those that the flags pick. A shard may be empty; a search may not. */
export function pickFiles(
  { searches, shard }: Flags,
  settings: Settings,
): { all: string[]; files: string[] } {
  const all = findTestFiles(settings);
  const found = searchFiles(all, searches, settings.root);
  if (found.length === 0) throw noTestFiles(settings, all, searches);
  return { all, files: shardOf(found, shard) };
}

/** One run, from its first progress to its summary. */
export async function runAndReport(
  runner: Runner,
  compilers: readonly Installation[],
  { only, skip, update }: Flags,
  request: RunRequest,
): Promise<FileResult[]> {
  const report = startReport(
    request.settings.reporter,
    request.files.length,
    compilers.map(({ version }) => version),
  );
  const results = await runWriting(
    runner,
    { ...request, filter: { only, skip }, onResult: report.onResult },
    writingFor(update),
  ).finally(report.clear);
  report.finish(results);
  const ran = results.some(({ tests, assertions }) =>
    [...tests, ...assertions].some(({ status }) => status !== "skipped"),
  );
  if (only !== undefined && !ran)
    remark(`nothing ran: no test or group that is left has ${JSON.stringify(only)} in its name`);
  return results;
}
