import { dirname } from "node:path";
import type { Compiler } from "../../../compiler/seam.ts";
import { DtsrError } from "../../../errors.ts";
import { memoize } from "../../../memoize.ts";
import { absolute, displayPath, stat } from "../../../paths.ts";
import { defaultConfig } from "../../../project/config.ts";
import { nearestConfigFile } from "../../../project/config-file.ts";
import { comments } from "../../dialects/comments.ts";
import type { Dialect, FoundSuite, Search } from "../../dialects/dialect.ts";
import { dtsr } from "../../dialects/dtsr.ts";
import { type Package, packageFolder, packageReader } from "../../dialects/packages.ts";
import { DIALECTS, dialectOf, suitesFromFlags } from "../../dialects/registry.ts";
import { isInside, realPathOf } from "../../model/links.ts";
import type { FindRequest, Found, Suite, TestFile } from "../../model/plan.ts";
import { type Files, filesBelow, SOURCE } from "./files.ts";
import { runnerImportFinder } from "./imports.ts";

/** The test files of a project, each with the suite that it belongs to. */
export function findTests(compiler: Compiler, request: FindRequest): Found {
  const { settings, searches } = request;
  const files = filesBelow(compiler, settings.root);
  const notes = new Set<string>();
  const search: Search = {
    ...request,
    compiler,
    glob: files.glob,
    note: (text) => notes.add(text),
  };

  const read = packageReader(settings.root);
  const fromFlags = suitesFromFlags(search);
  const suites = fromFlags ?? findSuites(search, files, read);
  const classifier = createClassifier(search, suites, read);

  // `testFileMatch` replaces every runner's patterns, and a runner's flags replace dtsr's.
  const isReplaced = settings.explicit.testFileMatch !== undefined && !fromFlags;
  const reasons = fromFlags ? new Map<string, string>() : matchPatterns(search, files);
  const candidates = new Set([
    ...reasons.keys(),
    ...(isReplaced ? [] : suites.flatMap((suite) => suite.files)),
  ]);

  const all = new Map<string, TestFile>();
  const leftOut: TestFile[] = [];
  for (const file of [...candidates].filter((each) => !files.isEmitted(each))) {
    const { suite, reason, isPassedOver } = classifier.classify(file);
    const found = { file, suite, reason: reason ?? reasons.get(file) ?? "another runner finds it" };
    if (isPassedOver && !isReplaced) leftOut.push(found);
    else all.set(file, found);
  }

  for (const file of searches.flatMap((word) => filesNamedBy(word, all, files, classifier))) {
    const reason = "it is named on the command line";
    if (!all.has(file)) all.set(file, { file, suite: classifier.classify(file).suite, reason });
  }

  const sorted = [...all.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
  const picked = pick(sorted, request);
  const missed = leftOut.filter(({ file }) => !all.has(file));
  if (missed.length > 0 && (searches.length === 0 || picked.length === 0))
    notes.add(describeLeftOut(missed));
  for (const { problem } of picked.length === 0 ? suites : [])
    if (problem) notes.add(`${problem.diagnostics[0]?.message}\n  ${problem.hint}`);
  return { all: sorted, picked, notes: [...notes] };
}

/** The suites of every runner in every package. Those of inner packages come first. */
function findSuites(search: Search, files: Files, read: (folder: string) => Package): FoundSuite[] {
  const { root } = search.settings;
  const folders = new Set([...files.packageFolders(), root, packageFolder(root) ?? root]);
  return [...folders]
    .sort((a, b) => b.length - a.length)
    .flatMap((folder) => DIALECTS.flatMap((dialect) => dialect.findSuites(read(folder), search)));
}

/** The files that dtsr's own patterns match, each with the reason. */
function matchPatterns({ settings }: Search, files: Files): Map<string, string> {
  const { root, testFileMatch, explicit } = settings;
  if (explicit.testFileMatch) {
    const matched = files.glob(root, testFileMatch);
    return new Map(matched.map((file) => [file, "it matches testFileMatch"]));
  }

  const reasons = new Map<string, string>();
  for (const pattern of testFileMatch) {
    // A pattern that names a folder holds in every package.
    const folders = pattern.startsWith("**") ? [root] : [root, ...files.packageFolders()];
    for (const file of folders.flatMap((folder) => files.glob(folder, [pattern])))
      if (!reasons.has(file)) reasons.set(file, `it matches ${pattern}`);
  }
  return reasons;
}

interface Classifier {
  /** `reason` is set if the suite's runner takes the file, `isPassedOver` if it leaves it out. */
  classify(file: string): { suite: Suite; reason?: string; isPassedOver: boolean };
  /** Whether a file imports a runner, or has assertions in comments. */
  looksLikeTest(file: string): boolean;
}

function createClassifier(
  { compiler, settings: { root } }: Search,
  suites: readonly FoundSuite[],
  read: (folder: string) => Package,
): Classifier {
  const homeOf = memoize((folder: string) => read(packageFolder(folder) ?? root));
  const configAt = memoize((file: string | undefined) =>
    file ? compiler.readConfig(file) : defaultConfig(compiler, root),
  );
  const importsOf = memoize(
    runnerImportFinder(compiler, (file) => configAt(nearestConfigFile(dirname(file)))),
  );
  const filesOf = memoize((suite: FoundSuite) => new Set(suite.files));
  const plain = memoize(
    ({ dialect, folder, version, options, configFile, problem }: FoundSuite): Suite => ({
      dialect,
      folder,
      version,
      options,
      configFile,
      problem,
    }),
  );
  const defaultSuite = memoize((dialect: Dialect) => memoize(dialect.defaultSuite));

  /** What a file imports decides first, then which runner finds it, and then its package. */
  function dialectFor(file: string, takers: readonly FoundSuite[], home: Package): Dialect {
    const imported = importsOf(file);
    const isImported = (name: string): boolean => imported.includes(name);
    const byImport = DIALECTS.filter(({ modules }) => modules.some(isImported));
    const byRunner = DIALECTS.filter((each) => takers.some((suite) => dialectOf(suite) === each));
    const byLibrary = DIALECTS.filter(({ sharedModules }) => sharedModules.some(isImported));
    return (
      byImport[0] ??
      byLibrary.find((each) => each === dtsr || byRunner.includes(each)) ??
      byRunner[0] ??
      byLibrary[0] ??
      [comments, ...DIALECTS].find(({ adopts }) => adopts(file, home)) ??
      dtsr
    );
  }

  return {
    classify(file) {
      const home = homeOf(dirname(file));
      const takers = suites.filter((suite) => filesOf(suite).has(file));
      const dialect = dialectFor(file, takers, home);

      const taker = takers.find((suite) => dialectOf(suite) === dialect);
      if (taker) return { suite: plain(taker), reason: taker.reason, isPassedOver: false };

      // A runner has a say in its own package, and wherever its config's patterns reach.
      const runner = suites.find(
        (suite) =>
          dialectOf(suite) === dialect &&
          isInside(file, suite.folder) &&
          (suite.hasPatterns || isInside(suite.folder, home.folder)),
      );
      if (!runner) return { suite: defaultSuite(dialect)(home), isPassedOver: false };

      // A runner that finds nothing at all is not what the project tests its types with.
      const isActive = runner.files.length > 0 || Boolean(runner.hasPatterns);
      const importsRunner = dialect.modules.some((name) => importsOf(file).includes(name));
      const isOwn = importsRunner || importsOf(file).length === 0;
      return { suite: plain(runner), isPassedOver: isActive && isOwn && dialect !== comments };
    },
    looksLikeTest: (file) =>
      importsOf(file).length > 0 || comments.adopts(file, homeOf(dirname(file))),
  };
}

/** The file that a word on the command line names; or the tests in a folder that has no others. */
function filesNamedBy(
  word: string,
  known: ReadonlyMap<string, TestFile>,
  files: Files,
  { looksLikeTest }: Classifier,
): string[] {
  const given = absolute(word);
  const path = known.has(given) ? given : realPathOf(given);
  const stats = stat(path);
  if (stats?.isFile()) {
    if (SOURCE.test(path)) return [path];
    if (!/[\\/.]/.test(word)) return [];
    throw new DtsrError("usage", `${displayPath(path)} is no TypeScript or JavaScript file`);
  }

  if (!stats?.isDirectory() || [...known.keys()].some((file) => isInside(file, path))) return [];
  return files.glob(path, ["**/*"]).filter((file) => !files.isEmitted(file) && looksLikeTest(file));
}

/** The files whose path holds one of the searches, ignoring case, or that one of them leads to. */
function pick(all: readonly TestFile[], { searches, settings: { root } }: FindRequest): string[] {
  const tests = searches.map((search) => {
    const text = search.replaceAll("\\", "/").replace(/^\.\//, "/").toLowerCase();
    const paths = [absolute(search), realPathOf(absolute(search))];
    return (file: string): boolean => {
      const below = isInside(file, root) ? file.slice(root.length) : file;
      return paths.some((path) => isInside(file, path)) || below.toLowerCase().includes(text);
    };
  });
  return all
    .map(({ file }) => file)
    .filter((file) => tests.length === 0 || tests.some((test) => test(file)));
}

function describeLeftOut(files: readonly TestFile[]): string {
  const runners = [...new Set(files.map(({ suite }) => dialectOf(suite).title))].join(" or ");
  const names = files.slice(0, 3).map(({ file }) => displayPath(file));
  const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
  const way = "To check such a file, name it on the command line.";
  return `left out, as ${runners} leaves it out: ${names.join(", ")}${more}\n  ${way}`;
}
