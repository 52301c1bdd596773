import { toFailure } from "../../errors.ts";
import { report } from "../../output/render.ts";
import { isClosed, remark } from "../../output/terminal.ts";
import { isInside } from "../../paths.ts";
import { createWatcher } from "../../project/changes/watcher.ts";
import { coverageFolder } from "../../testing/host/coverage/conclude.ts";
import { afterChanges, isCurrentIn, pathsIn, withoutTests } from "../../testing/host/current.ts";
import type { GroupReads, TestFile } from "../../testing/model/plan.ts";
import type { Settings } from "../../testing/model/settings.ts";
import { type Flags, requestFor } from "./flags.ts";
import { findFiles, runAndReport, runnerFor } from "./once.ts";

/** Checks everything, then what each change affects, until it is interrupted or nobody reads. */
export async function watchTests(flags: Flags, initial: Settings): Promise<number> {
  const watcher = createWatcher();
  let reads: GroupReads[] = [];
  /** The settings and the suites that `reads` were made under, as JSON. */
  let setup = new Set<string>();
  let settings = initial;
  let runner = runnerFor(flags, settings);

  /** Returns whether there was anything to check. */
  async function rerun(changed: string[]): Promise<boolean> {
    const request = requestFor(flags);
    const { target, unlimited } = request.settings;
    const hasNewTarget = target !== settings.target || unlimited !== settings.unlimited;
    settings = request.settings;
    if (hasNewTarget) {
      await runner.close();
      runner = runnerFor(flags, settings);
    }

    const { all, files: picked } = await findFiles(runner, flags, request);
    const setupOf = ({ file, suite }: TestFile): string => JSON.stringify([file, suite, settings]);
    const reconfigured = picked.filter((each) => !setup.has(setupOf(each))).map(({ file }) => file);
    setup = new Set(picked.map(setupOf));

    const bySources = changed.filter((path) => !isInside(path, coverageFolder(settings)));
    reads = withoutTests(afterChanges(reads, bySources), reconfigured);
    const isOutdated = ({ file }: TestFile): boolean => !isCurrentIn(reads, file);
    if (!picked.some(isOutdated)) return false;

    // The compiler takes a branch once for all the files that need it, so coverage needs them all.
    if (settings.coverage) reads = [];
    const files = picked.filter(isOutdated);

    const onReads = (more: GroupReads): unknown => reads.push(more);
    const { results } = await runAndReport(runner, flags, { files, all, settings, onReads });
    // A file that --fail-fast left out has no result, and is still to be checked.
    const leftOut = files.filter(({ file }) => !results.some((result) => result.file === file));
    reads = withoutTests(
      reads,
      leftOut.map(({ file }) => file),
    );
    return true;
  }

  function track(since: number): void {
    const files = [...pathsIn(reads), ...(settings.file ? [settings.file] : [])];
    const folders = reads.flatMap(({ shared }) => shared.project?.folders ?? []);
    const outside = folders.filter((folder) => !isInside(folder, settings.root));
    watcher.track({ files, trees: [settings.root, ...new Set(outside)], since });
  }

  for (let changed: string[] = []; !isClosed("stdout"); changed = await watcher.changes()) {
    const since = Date.now();
    track(since);
    const shown = await rerun(changed).catch((error) => {
      reads = [];
      return report(toFailure(error));
    });
    track(since);
    if (shown) remark("watching for changes; Ctrl-C ends");
  }
  watcher.close();
  await runner.close();
  return 0;
}
