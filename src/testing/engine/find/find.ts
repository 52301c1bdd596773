import type { Compiler } from "../../../compiler/seam.ts";
import { DtsrError } from "../../../errors.ts";
import { absolute, displayPath, stat } from "../../../paths.ts";
import type { FoundSuite, Search } from "../../dialects/dialect.ts";
import { type Package, packageFolder, packageReader } from "../../dialects/packages.ts";
import { DIALECTS, dialectOf, suitesFromFlags } from "../../dialects/registry.ts";
import { isInside, realPathOf } from "../../model/links.ts";
import type { FindRequest, Found, TestFile } from "../../model/plan.ts";
import { type Classifier, createClassifier } from "./classify.ts";
import { type Files, filesBelow, SOURCE } from "./files.ts";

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

  const read = packageReader();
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
