import { randomUUID } from "node:crypto";
import { dirname } from "node:path";
import { chooseCompilers } from "../../output/compilers.ts";
import { absolute, stat } from "../../paths.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import { afterChanges, isCurrentIn, pathsIn } from "../../testing/host/current.ts";
import { createRunner, type RunRequest } from "../../testing/host/run.ts";
import { runWriting } from "../../testing/host/snapshots/runner.ts";
import type { GroupReads, Suite, TestFile } from "../../testing/model/plan.ts";
import type { FileResult } from "../../testing/model/results.ts";
import { CONFIG_FILE, type Settings } from "../../testing/model/settings.ts";
import { fingerprint, type Writing } from "../../testing/model/snapshot.ts";
import { writeFile } from "../../write-file.ts";
import { changedSince, currentStamp, type Index, readStored } from "../model/store.ts";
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
  writeFile(`${folder}/${name}.json`, JSON.stringify(content), { fsync: false });
}

/** Brings a store up to date, checking only what has changed. Returns notes and warnings. */
export function refresh(folder: string, { writing, wanted }: Refresh): Promise<string[]> {
  return withLock(folder, async () => {
    const options = readStored(folder, "options") as Resolved;
    const { root } = options;
    const old = readStored<Index>(folder, "index") ?? { root, stamps: {}, files: {} };
    const changed = changedSince(old);
    const hasWanted = !wanted || wanted in old.files;
    // Another worker may have done the work while this one waited for the lock.
    if (root in old.stamps && changed.length === 0 && hasWanted && writing !== "all") return [];

    const began = Date.now();
    const settings = settingsFor(options);
    const asked = [...Object.keys(old.files), ...(wanted && isSource(wanted) ? [wanted] : [])];
    const all = [...new Set([...findUnitTests(root, settings), ...asked.filter(stat)])].sort();

    const startsOver =
      writing === "all" ||
      changed.some((path) => path === (settings.file ?? absolute(root, CONFIG_FILE)));
    const stored = (!startsOver && readStored<GroupReads[]>(folder, "reads")) || [];
    const reads = afterChanges(stored, changed);
    const files = all.filter((file) => !isCurrentIn(reads, file));
    const results = await check(settings, { files, all, writing }, (more) => reads.push(more));

    const names = all.map((file) => [
      file,
      files.includes(file) ? storeVerdicts(folder, file, results) : old.files[file],
    ]);
    const unread = reads.flatMap(({ shared }) => shared.project?.sources ?? []);
    const stamps = watchedPaths(root, settings, [...all, ...pathsIn(reads), ...unread]).map(
      (path) => [path, stampUnlessEdited(path, began, results)],
    );
    const index: Index = {
      root,
      stamps: Object.fromEntries(stamps),
      files: Object.fromEntries(names),
    };
    store(folder, "reads", reads);
    store(folder, "index", index);
    return remarksOn(results);
  });
}

/** Stores one file's verdicts under a new name, and returns that. */
function storeVerdicts(folder: string, file: string, results: readonly FileResult[]): string {
  const own = results.filter((result) => result.file === file && result.role === "test");
  // A compiler that could not read the config has no result for the file, only one for the config.
  const reasons = results.filter(
    ({ role, typescript }) =>
      role === "support" && !own.some((each) => each.typescript === typescript),
  );

  const name = randomUUID();
  store(folder, name, verdictsOf([...own, ...reasons], peekText(file)));
  return name;
}

/** The files and folders whose change makes the verdicts outdated. */
function watchedPaths(root: string, settings: Settings, sources: readonly string[]): string[] {
  const configs = [CONFIG_FILE, "tsconfig.json", settings.file ?? CONFIG_FILE].map((name) =>
    absolute(root, name),
  );
  const folders = sources
    .filter((file) => !isInstalled(file) && stat(file)?.isFile())
    .map((file) => dirname(file));
  return [...new Set([...sources, ...folders, ...configs, root])];
}

async function check(
  settings: Settings,
  { files, all, writing }: { files: string[]; all: string[]; writing: Writing },
  onReads: RunRequest["onReads"],
): Promise<FileResult[]> {
  if (files.length === 0) return [];
  const runner = createRunner((spec) => chooseCompilers(spec, settings.root));
  // Whichever runner a unit test imports, its type assertions are dtsr's.
  const suite: Suite = { dialect: "dtsr", folder: settings.root, options: {} };
  const asTests = (paths: string[]): TestFile[] =>
    paths.map((file) => ({ file, suite, reason: "it is a unit test" }));

  const request = {
    files: asTests(files),
    all: asTests(all),
    // The first check, which is the only one in CI, takes no short cut.
    settings: { ...settings, mayUseIndex: files.length < all.length },
    onReads,
  };
  return runWriting(runner, request, writing).finally(() => runner.close());
}

/** A file saved during the check may have been read before, so its stamp never matches. */
function stampUnlessEdited(path: string, since: number, results: readonly FileResult[]): string {
  const [stamp, stats] = [currentStamp(path), stat(path)];
  if (!stats?.isFile() || stats.mtimeMs <= since || stats.mtimeMs > Date.now() + 1) return stamp;

  // A file that dtsr wrote a snapshot into has been checked again since.
  const current = fingerprint(peekText(path));
  return results.some(({ assertions }) =>
    assertions.some(({ snapshot }) => snapshot?.basis === current),
  )
    ? stamp
    : "edited";
}
