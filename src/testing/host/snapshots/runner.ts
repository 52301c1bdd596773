import type { Edit } from "../../../edits.ts";
import { displayPath } from "../../../paths.ts";
import { budgetText } from "../../model/budgets.ts";
import type { FileResult } from "../../model/results.ts";
import type { Snapshot, Writing } from "../../model/snapshot.ts";
import type { Runner, RunRequest } from "../run.ts";
import { rewrite } from "./rewrite.ts";

const snapshotsOf = ({ assertions }: FileResult): Snapshot[] =>
  assertions.flatMap(({ snapshot }) => snapshot ?? []);

/**
 * Runs, writes the snapshots that are due, and checks those files again, so that a verdict is
 * always on what is on disk.
 */
export async function runWriting(
  runner: Runner,
  request: RunRequest,
  writing: Writing,
): Promise<FileResult[]> {
  const isDue = ({ state }: Snapshot): boolean =>
    state === "missing" ? writing !== "none" : state === "outdated" && writing === "all";
  const isPending = (result: FileResult): boolean => snapshotsOf(result).some(isDue);
  const results = await runner.run({ ...request, isPending });
  const pending = results.filter(isPending);

  const written = new Map<string, number>();
  for (const file of new Set(pending.map((result) => result.file))) {
    const snapshots = results.filter((result) => result.file === file).flatMap(snapshotsOf);
    const edits = editsFor(snapshots, isDue, request.settings.costThreshold);
    const own = pending.filter((result) => result.file === file);
    try {
      if (edits.length > 0) {
        rewrite(file, edits, snapshots);
        written.set(file, edits.length);
      }
    } catch (error) {
      const { message: cause } = error as Error;
      const message = `no snapshot was written in ${displayPath(file)}: ${cause}`;
      Object.assign(own[0] as FileResult, { status: "failed" }).failures.push({ message });
    }
    if (!written.has(file)) for (const result of own) request.onResult?.(result);
  }
  if (written.size === 0) return results;

  const { settings } = request;
  const wroteInHelper = pending.some(({ role }) => role === "support");
  const again = await runner.run({
    ...request,
    // A helper's assertions are checked along with the tests that import it.
    files: request.files.filter(({ file }) => written.has(file) || wroteInHelper),
    settings: { ...settings, failFast: false, explicit: { ...settings.explicit, failFast: false } },
    onResult: undefined,
  });
  const final = results.map((old) => {
    // A file that several suites check has a result from each, so each is taken once.
    const index = written.has(old.file) ? again.findIndex((each) => isSameCheck(each, old)) : -1;
    const fresh = index >= 0 && again.splice(index, 1)[0];
    if (fresh && isPending(old)) request.onResult?.(fresh);
    return fresh || old;
  });
  for (const [file, count] of written) {
    const what = count === 1 ? "a snapshot" : `${count} snapshots`;
    const message = `wrote ${what} in ${displayPath(file)}`;
    final.find((result) => result.file === file)?.notes.push({ message });
  }
  return final;
}

function isSameCheck(a: FileResult, b: FileResult): boolean {
  return a.file === b.file && a.typescript === b.typescript && a.role === b.role;
}

/** One edit for each place that is due, from what all the compilers found there. */
function editsFor(
  snapshots: readonly Snapshot[],
  isDue: (snapshot: Snapshot) => boolean,
  threshold: number,
): Edit[] {
  const places = new Map(snapshots.filter(isDue).map((snapshot) => [snapshot.start, snapshot]));
  return [...places.values()].flatMap(({ start, end, value }) => {
    const here = snapshots.filter((snapshot) => snapshot.start === start);
    const costs = here.flatMap((each) => (typeof each.value === "string" ? [] : each.value));
    if (typeof value !== "string") return { start, end, text: budgetText(costs, threshold) };
    // Where compilers disagree, rewriting would only move the failure to another.
    return here.some(({ state }) => state === "current") ? [] : { start, end, text: value };
  });
}
