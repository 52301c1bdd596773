import type { Installation } from "../../compiler/seam.ts";
import { toFailure } from "../../errors.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { report } from "../../output/render.ts";
import { isClosed, remark } from "../../output/terminal.ts";
import { createWatcher } from "../../project/watch.ts";
import type { Dependencies } from "../../testing/engine/dependencies.ts";
import { affectedBy } from "../../testing/host/affected.ts";
import { createRunner, type Runner } from "../../testing/host/run.ts";
import type { Settings } from "../../testing/host/settings/settings.ts";
import { type Flags, settingsFor } from "./flags.ts";
import { pickFiles, runAndReport } from "./once.ts";

/** Checks everything, then what each change affects, until it is interrupted or nobody reads its output. */
export async function watchTests(flags: Flags, initial: Settings): Promise<number> {
  const watcher = createWatcher();
  const failed = new Set<string>();
  let dependencies: Dependencies = {};
  let settings = initial;
  let loaded = await load(settings);

  async function load({
    target,
    root,
  }: Settings): Promise<{ target?: string; compilers: Installation[]; runner: Runner }> {
    const compilers = await chooseCompilers(target, root, flags.verbose);
    return { target, compilers, runner: createRunner(compilers, true) };
  }

  /** Returns whether there was anything to check. */
  async function rerun(changed: string[]): Promise<boolean> {
    if (settings.file && changed.includes(settings.file)) dependencies = {};
    settings = settingsFor(flags);
    if (settings.target !== loaded.target) {
      await loaded.runner.close();
      loaded = await load(settings);
    }
    const { all, files: picked } = pickFiles(flags, settings);
    const files = affectedBy(changed, picked, { dependencies, failed });
    if (files.length === 0) return false;
    const fresh: Dependencies = {};
    const onDependencies = (found: Dependencies): void => {
      for (const [file, read] of Object.entries(found))
        fresh[file] = [...(fresh[file] ?? []), ...read];
    };
    const results = await runAndReport(loaded.runner, loaded.compilers, flags, {
      files,
      all,
      settings,
      onDependencies,
    });
    for (const file of files) {
      const own = results.filter((result) => result.file === file);
      // A file that --fail-fast left out is still to be checked.
      if (fresh[file] && own.length > 0) dependencies[file] = fresh[file];
      else delete dependencies[file];
      if (
        own.some(({ status }) => status === "failed") ||
        results.some(({ role }) => role === "support")
      )
        failed.add(file);
      else failed.delete(file);
    }
    return true;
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
  await loaded.runner.close();
  return 0;
}
