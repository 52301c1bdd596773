import { wantsResident } from "../../engine/resident/wish.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { remark } from "../../output/terminal.ts";
import { concludeCoverage } from "../../testing/host/coverage/conclude.ts";
import { pickFiles } from "../../testing/host/pick.ts";
import { createRunner, type Runner, type RunRequest } from "../../testing/host/run.ts";
import { runWriting } from "../../testing/host/snapshots/runner.ts";
import type { BranchCounts, FindRequest } from "../../testing/model/plan.ts";
import { type FileResult, succeeded } from "../../testing/model/results.ts";
import type { Settings } from "../../testing/model/settings.ts";
import { writingFor } from "../../testing/model/snapshot.ts";
import { belowThreshold } from "./coverage.ts";
import { remarksOnExamples } from "./examples.ts";
import type { Flags } from "./flags.ts";
import { startReport } from "./report.ts";
import { renderNote } from "./report-text.ts";

export function runnerFor(
  { verbose, watch, resident }: Flags,
  { root, unlimited }: Settings,
): Runner {
  const residentFor = wantsResident(resident) && !watch ? root : undefined;
  return createRunner(
    (spec) => chooseCompilers(spec, root, verbose, { residentFor, unlimited }),
    watch,
  );
}

/** All test files, and those that the flags pick. */
export async function findFiles(
  runner: Runner,
  { shard }: Flags,
  request: FindRequest,
): Promise<Pick<RunRequest, "all" | "files">> {
  const found = await runner.find(request);
  for (const message of found.notes) remark(`note: ${renderNote({ message })}`);
  return { all: found.all, files: pickFiles(found, request, shard) };
}

/** One run, from its first progress to its summary. */
export async function runAndReport(
  runner: Runner,
  { only, skip, update, shard, watch, verbose }: Flags,
  request: RunRequest,
): Promise<{ results: FileResult[]; success: boolean }> {
  const assignments = await runner.assign(request.files, request.settings);
  const sources = request.settings.coverage ? await runner.listBranches(request) : undefined;
  const counts: BranchCounts[] = [];
  const onBranches = (more: BranchCounts): unknown => counts.push(more);
  const report = startReport(
    request.settings,
    assignments.reduce((sum, { files }) => sum + files.length, 0),
    assignments.map(({ compiler }) => compiler.version),
  );
  const results = await runWriting(
    runner,
    { ...request, filter: { only, skip }, onResult: report.onResult, onBranches },
    writingFor(update),
  ).finally(report.clear);

  const ran = results.some(({ tests, assertions }) =>
    [...tests, ...assertions].some(({ status }) => status !== "skipped"),
  );
  const picksNothing = only !== undefined && !ran;
  const coverage = sources && concludeCoverage(sources, counts, request.settings, shard);
  const nothingRan = `nothing ran: no test or group that is left has ${JSON.stringify(only)} in its name`;
  const faults = [
    // A misspelled name must not pass. A run of only some files may well lack the test, though.
    ...(picksNothing && !shard && !watch ? [nothingRan] : []),
    ...(coverage?.missedThreshold ? [belowThreshold(coverage.missedThreshold)] : []),
  ];
  const success = succeeded(results) && faults.length === 0;
  report.finish({ results, success, coverage, faults });
  if (picksNothing) remark(nothingRan);
  if (request.settings.docs) for (const text of remarksOnExamples(results, verbose)) remark(text);
  return { results, success };
}
