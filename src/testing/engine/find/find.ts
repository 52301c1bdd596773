import type { Compiler } from "../../../compiler/seam.ts";
import { DtsrError, fromFailure } from "../../../errors.ts";
import { memoize } from "../../../memoize.ts";
import { absolute, displayPath, isInside, realPathOf, stat } from "../../../paths.ts";
import { isCode } from "../../../project/source/kind.ts";
import type { Dialect, FoundSuite, SuiteSearch } from "../../dialects/dialect.ts";
import { nearestPackageFolder, type Package, packageReader } from "../../dialects/packages.ts";
import { DIALECTS, dialectOf, suitesFromFlags } from "../../dialects/registry.ts";
import type { FindRequest, Found, TestFile } from "../../model/plan.ts";
import { type Classifier, createClassifier } from "./classify.ts";
import { type Files, filesBelow } from "./files.ts";

/** The test files of a project, each with the suite that it belongs to. */
export function findTests(compiler: Compiler, request: FindRequest): Found {
  const { settings, searches } = request;
  const files = filesBelow(compiler, settings.root);
  const notes = new Set<string>();
  const search: SuiteSearch = {
    ...request,
    compiler,
    glob: files.glob,
    note: (text) => notes.add(text),
  };

  const read = packageReader();
  const fromFlags = suitesFromFlags(search);
  const suitesOf = memoize(
    (dialect: Dialect) =>
      fromFlags?.filter((suite) => dialectOf(suite) === dialect) ??
      findSuites(dialect, search, files, read),
  );
  const classifier = createClassifier(search, suitesOf, read);

  // `testFileMatch` replaces every runner's patterns, and a runner's flags replace dtsr's.
  const isReplaced = settings.explicit.testFileMatch !== undefined && !fromFlags;
  const reasons = fromFlags ? new Map<string, string>() : matchPatterns(search, files);
  const suites = isReplaced ? [] : dialectsToAsk(searches, classifier).flatMap(suitesOf);
  const candidates = new Set([...reasons.keys(), ...suites.flatMap((suite) => suite.files)]);

  const all = new Map<string, TestFile[]>();
  const leftOut: TestFile[] = [];
  for (const file of [...candidates].filter((each) => !files.isEmitted(each))) {
    for (const { reason = reasons.get(file), isPassedOver, ...rest } of classifier.classify(file)) {
      const found = { ...rest, file, reason: reason ?? "another runner finds it" };
      if (isPassedOver && !isReplaced) leftOut.push(found);
      else all.set(file, [...(all.get(file) ?? []), found]);
    }
  }

  for (const file of searches.flatMap((word) => filesNamedBy(word, all, files, classifier))) {
    const reason = "it is named on the command line";
    const named = classifier.classify(file).map(({ suite }) => ({ file, suite, reason }));
    if (!all.has(file)) all.set(file, named);
  }

  const paths = [...all.keys()].sort();
  const picked = pickBySearches(paths, request);
  const missed = leftOut.filter(({ file }) => !all.has(file));
  if (missed.length > 0 && (searches.length === 0 || picked.length === 0))
    notes.add(describeLeftOut(missed));

  // A runner's config that cannot be read is an error or a note, since it may select more tests.
  const found = paths.flatMap((file) => all.get(file) ?? []);
  for (const { problem, isRun } of suites) {
    if (!problem || (searches.length > 0 && picked.length > 0)) continue;
    if (isRun || picked.length === 0) throw fromFailure(problem);
    // No note is needed: checking a file of that suite will end the run with this same error.
    if (found.some(({ suite }) => suite.problem === problem)) continue;
    for (const { message } of problem.diagnostics) notes.add(message);
  }
  return { all: found, picked, notes: [...notes] };
}

/** A runner's suites in every package. Those of inner packages come first. */
function findSuites(
  dialect: Dialect,
  search: SuiteSearch,
  files: Files,
  read: (folder: string) => Package,
): FoundSuite[] {
  const { root } = search.settings;
  const home = nearestPackageFolder(root) ?? root;
  let suites: FoundSuite[] = [];

  // Adds the suites of a workspace. A package's config may be meant only as a project of the
  // workspace, so the workspace's suite replaces the package's, unless the package runs it too.
  function addOuter(outer: readonly FoundSuite[]): void {
    const isReplaced = ({ folder, configFile, isRun, problem }: FoundSuite): boolean =>
      configFile !== undefined &&
      (!isRun || problem !== undefined) &&
      outer.some((each) => each.folder === folder && each.configFile === configFile);
    suites = [...suites.filter((suite) => !isReplaced(suite)), ...outer];
  }

  const folders = [...new Set([...files.packageFolders(), root, home])];
  for (const folder of folders.sort((a, b) => b.length - a.length))
    addOuter(dialect.findSuites(read(folder), search));

  // The tests of a package that has no runner of its own may be run from its workspace's root.
  const hasNone = (): boolean => suites.every(({ problem }) => problem);
  for (let above = read(home).parent; above && hasNone(); above = above.parent) {
    const below = dialect
      .findSuites(above, search)
      .map((suite) => ({ ...suite, files: suite.files.filter((file) => isInside(file, root)) }));
    addOuter(below.filter((suite) => suite.files.length > 0));
  }
  return suites;
}

/** The runners whose files are wanted. A run of single files runs no other runner's config. */
function dialectsToAsk(searches: readonly string[], { classify }: Classifier): readonly Dialect[] {
  const named = searches.map((word) => realPathOf(absolute(word)));
  if (named.length === 0 || !named.every((path) => isCode(path) && stat(path))) return DIALECTS;

  const own = named.flatMap(classify).map(({ suite }) => dialectOf(suite));
  return DIALECTS.filter((dialect) => !dialect.runsConfig || own.includes(dialect));
}

/** The files that dtsr's own patterns match, each with the reason. */
function matchPatterns({ settings }: SuiteSearch, files: Files): Map<string, string> {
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

/** The file that a word on the command line names; or the tests in a folder that has no others. */
function filesNamedBy(
  word: string,
  known: ReadonlyMap<string, unknown>,
  files: Files,
  { looksLikeTest }: Classifier,
): string[] {
  const given = absolute(word);
  const path = known.has(given) ? given : realPathOf(given);
  const stats = stat(path);
  if (stats?.isFile()) {
    if (isCode(path)) return [path];
    if (!/[\\/.]/.test(word)) return [];
    throw new DtsrError("usage", `${displayPath(path)} is no TypeScript or JavaScript file`);
  }

  if (!stats?.isDirectory() || [...known.keys()].some((file) => isInside(file, path))) return [];
  return files.glob(path, ["**/*"]).filter((file) => !files.isEmitted(file) && looksLikeTest(file));
}

/** The files whose path holds one of the searches, ignoring case, or that one of them leads to. */
export function pickBySearches(
  all: readonly string[],
  { searches, settings: { root } }: FindRequest,
): string[] {
  const tests = searches.map((search) => {
    const text = search.replaceAll("\\", "/").replace(/^\.\//, "/").toLowerCase();
    const paths = [absolute(search), realPathOf(absolute(search))];
    return (file: string): boolean => {
      const below = isInside(file, root) ? file.slice(root.length) : file;
      return paths.some((path) => isInside(file, path)) || below.toLowerCase().includes(text);
    };
  });
  return all.filter((file) => tests.length === 0 || tests.some((test) => test(file)));
}

function describeLeftOut(files: readonly TestFile[]): string {
  const runners = [...new Set(files.map(({ suite }) => dialectOf(suite).title))].join(" or ");
  const names = files.slice(0, 3).map(({ file }) => displayPath(file));
  const more = files.length > names.length ? ` and ${files.length - names.length} more` : "";
  const way = "To check such a file, name it on the command line.";
  return `left out, as ${runners} leaves it out: ${names.join(", ")}${more}\n  ${way}`;
}
