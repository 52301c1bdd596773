import { toFailure } from "../../errors.ts";
import { report } from "../../output/render.ts";
import { isClosed, remark } from "../../output/terminal.ts";
import { createWatcher } from "../../project/watch.ts";
import { affectedBy } from "../../testing/host/affected.ts";
import type { Dependencies } from "../../testing/model/plan.ts";
import type { FileResult } from "../../testing/model/results.ts";
import type { Settings } from "../../testing/model/settings.ts";
import { type Flags, requestFor } from "./flags.ts";
import { findFiles, runAndReport, runnerFor } from "./once.ts";

/** Checks everything, then what each change affects, until it is interrupted or nobody reads. */
export async function watchTests(flags: Flags, initial: Settings): Promise<number> {
  const watcher = createWatcher();
  const failed = new Set<string>();
  let dependencies: Dependencies = {};
  let settings = initial;
  let runner = runnerFor(flags, settings, true);

  /** Returns whether there was anything to check. */
  async function rerun(changed: string[]): Promise<boolean> {
    if (settings.file && changed.includes(settings.file)) dependencies = {};
    const request = requestFor(flags);
    const hasNewTarget = request.settings.target !== settings.target;
    settings = request.settings;
    if (hasNewTarget) {
      await runner.close();
      runner = runnerFor(flags, settings, true);
    }

    const { all, files: picked } = await findFiles(runner, flags, request);
    const paths = picked.map(({ file }) => file);
    const affected = affectedBy(changed, paths, { dependencies, failed });
    if (affected.length === 0) return false;

    const fresh: Dependencies = {};
    const onDependencies = (found: Dependencies): void => {
      for (const [file, read] of Object.entries(found))
        fresh[file] = [...(fresh[file] ?? []), ...read];
    };
    const files = picked.filter(({ file }) => affected.includes(file));
    const { results } = await runAndReport(runner, flags, { files, all, settings, onDependencies });
    for (const file of affected) remember(file, results, fresh[file]);
    return true;
  }

  function remember(file: string, results: readonly FileResult[], read?: string[]): void {
    // A file that --fail-fast left out has no result, and is still to be checked.
    if (read && results.some((result) => result.file === file)) dependencies[file] = read;
    else delete dependencies[file];

    const hasFailed = results.some(
      (each) => each.status === "failed" && (each.file === file || each.role === "support"),
    );
    if (hasFailed) failed.add(file);
    else failed.delete(file);
  }

  const track = (since: number): void => {
    const files = new Set([
      ...Object.values(dependencies).flat(),
      ...(settings.file ? [settings.file] : []),
    ]);
    watcher.track({ files: [...files], trees: [settings.root], since });
  };
  for (let changed: string[] = []; !isClosed("stdout"); changed = await watcher.changes()) {
    const since = Date.now();
    track(since);
    const shown = await rerun(changed).catch((error) => {
      dependencies = {};
      return report(toFailure(error));
    });
    track(since);
    if (shown) remark("watching for changes; Ctrl-C ends");
  }
  watcher.close();
  await runner.close();
  return 0;
}
