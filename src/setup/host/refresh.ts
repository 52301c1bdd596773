import { randomUUID } from "node:crypto";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import { chooseCompilers } from "../../output/compilers.ts";
import { absolute, stat } from "../../paths.ts";
import { peekSource } from "../../project/source.ts";
import { affectedBy } from "../../testing/host/affected.ts";
import { createRunner } from "../../testing/host/run.ts";
import { runWriting } from "../../testing/host/snapshots/runner.ts";
import type { Dependencies, Suite, TestFile } from "../../testing/model/plan.ts";
import type { FileResult } from "../../testing/model/results.ts";
import { CONFIG_FILE, type Settings } from "../../testing/model/settings.ts";
import { fingerprint, type Writing } from "../../testing/model/snapshot.ts";
import { changedSince, type Index, readStored, stampOf } from "../model/store.ts";
import { findUnitTests, isSource } from "./files.ts";
import { withLock } from "./lock.ts";
import { type Resolved, settingsFor } from "./settings.ts";
import { remarksOn, verdictsOf } from "./verdicts.ts";

export interface Refresh {
  writing: Writing;
  /** A file to check even though it does not look like a test. */
  wanted?: string;
}

export function store(folder: string, name: string, content: unknown): void {
  writeFileAtomic.sync(`${folder}/${name}.json`, JSON.stringify(content), { fsync: false });
}

/** Brings a store up to date, checking only what has changed. Returns what there is to tell besides verdicts. */
export function refresh(folder: string, { writing, wanted }: Refresh): Promise<string[]> {
  return withLock(folder, async () => {
    const options = readStored(folder, "options") as Resolved;
    const { root } = options;
    const old = readStored<Index>(folder, "index") ?? { root, stamps: {}, files: {} };
    const changed = changedSince(old);
    const isCurrent =
      root in old.stamps && changed.length === 0 && (!wanted || wanted in old.files);
    // Another worker has been here first.
    if (isCurrent && writing !== "all") return [];

    const began = Date.now();
    const settings = settingsFor(options);
    const asked = [
      ...Object.keys(old.files),
      ...(wanted && isSource(wanted) ? [wanted] : []),
    ].filter(stat);
    const all = [...new Set([...findUnitTests(root, settings), ...asked])].sort();
    // A file that has come or gone can change what any import means.
    const startsOver =
      writing === "all" ||
      changed.some((path) => path === settings.file || stat(path)?.isDirectory());
    const dependencies = (!startsOver && readStored<Dependencies>(folder, "dependencies")) || {};
    const files = affectedBy(changed, all, { dependencies, failed: new Set() });
    for (const file of files) delete dependencies[file];
    const results = await check(settings, { files, all, writing }, dependencies);

    const names = all.map((file) => {
      if (!files.includes(file)) return [file, old.files[file]];
      const own = results.filter((result) => result.file === file && result.role === "test");
      // With several compilers, one that cannot read the config has a result for that alone.
      const missing = results.filter(
        ({ typescript }) => !own.some((each) => each.typescript === typescript),
      );
      const name = randomUUID();
      const reasons = missing.filter(({ role }) => role === "support");
      store(folder, name, verdictsOf([...own, ...reasons], peekSource(file)?.text ?? ""));
      return [file, name];
    });
    const sources = [...new Set([...all, ...Object.values(dependencies).flat()])];
    const configs = [CONFIG_FILE, "tsconfig.json", settings.file ?? []]
      .flat()
      .map((name) => absolute(root, name));
    const paths = new Set([...sources, ...sources.map((file) => dirname(file)), ...configs, root]);
    const stamps = Object.fromEntries(
      [...paths].map((path) => [path, stampUnlessEdited(path, began, results)]),
    );
    store(folder, "dependencies", dependencies);
    store(folder, "index", { root, stamps, files: Object.fromEntries(names) } satisfies Index);
    return remarksOn(results);
  });
}

async function check(
  settings: Settings,
  { files, all, writing }: { files: string[]; all: string[]; writing: Writing },
  dependencies: Dependencies,
): Promise<FileResult[]> {
  if (files.length === 0) return [];
  const runner = createRunner((spec) => chooseCompilers(spec, settings.root));
  // Whichever runner a unit test imports, its type assertions are dtsr's.
  const suite: Suite = { dialect: "dtsr", folder: settings.root, options: {} };
  const asTests = (paths: string[]): TestFile[] =>
    paths.map((file) => ({ file, suite, reason: "it is a unit test" }));

  const onDependencies = (found: Dependencies): void => {
    for (const [file, read] of Object.entries(found))
      dependencies[file] = [...new Set([...(dependencies[file] ?? []), ...read])];
  };
  const request = { files: asTests(files), all: asTests(all), settings, onDependencies };
  return runWriting(runner, request, writing).finally(() => runner.close());
}

/** A file that was saved during the check may have been read before, so it gets a stamp that never matches. */
function stampUnlessEdited(path: string, since: number, results: readonly FileResult[]): string {
  const [stamp, stats] = [stampOf(path), stat(path)];
  if (!stats?.isFile() || stats.mtimeMs <= since || stats.mtimeMs > Date.now() + 1) return stamp;
  // One that got a snapshot has been checked again since.
  const current = fingerprint(peekSource(path)?.text ?? "");
  return results.some(({ assertions }) =>
    assertions.some(({ snapshot }) => snapshot?.basis === current),
  )
    ? stamp
    : "edited";
}
