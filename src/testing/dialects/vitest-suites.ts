import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Failure } from "../../errors.ts";
import { absolute, ancestors, displayPath, fileIn, stat } from "../../paths.ts";
import { isCode } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import type { SuiteOptions } from "../model/settings.ts";
import {
  defaultPatterns,
  VITEST_CONFIG_NAMES,
  type VitestProject,
  type VitestQuestion,
  WORKSPACE_NAMES,
} from "../model/vitest.ts";
import type { FoundSuite, SuiteSearch } from "./dialect.ts";
import { dependency, inheritedDependency, nearestPackageFolder, type Package } from "./packages.ts";
import { callsIn, plainCall } from "./vitest-calls.ts";
import { mayChooseFiles, questionFor, runConfig } from "./vitest-config.ts";

const WAY_OUT = [
  "Correct that, or state the type tests to dtsr: name their files or folders on the command line",
  "and their tsconfig with --project, or set testFileMatch and tsconfig in dtsr.config.json.",
].join("\n");

const OWN_NAMES = [...VITEST_CONFIG_NAMES, ...WORKSPACE_NAMES].filter((name) =>
  /^vitest/.test(name),
);

export function findVitestSuites(home: Package, search: SuiteSearch): FoundSuite[] {
  const suites = questionsIn(home, search).flatMap((question) => suitesOf(question, search));

  // A config for unit tests matches type tests too, through Vitest's default patterns. It is
  // dropped if the same folder has a config that is meant for type tests.
  const weight = ({ isRun, hasPatterns, options }: FoundSuite): number =>
    isRun ? 2 : Number(Boolean(hasPatterns || options.tsconfig));
  const outweighs = (other: FoundSuite, suite: FoundSuite): boolean =>
    other.folder === suite.folder && weight(other) > weight(suite);
  return suites
    .filter((suite) => suite.problem || !suites.some((other) => outweighs(other, suite)))
    .sort((a, b) => weight(b) - weight(a) || b.folder.length - a.folder.length);
}

/** The ways in which Vitest is started in a package. */
function questionsIn(home: Package, search: SuiteSearch): VitestQuestion[] {
  const { runnerConfig, root } = search.settings;
  if (runnerConfig && isCode(runnerConfig))
    return home.folder === root ? [questionFor(plainCall(root, runnerConfig), home, false)] : [];

  const scripted = callsIn(home).map((call) => questionFor(call, home, true));
  const known = scripted.length > 0 ? scripted : withoutScript(home, root);

  // CI or another program may start Vitest with a config that no script names.
  const others = search
    .glob(home.folder, ["vitest.*.config.*", "vitest.config.*.*"])
    .filter((file) => !known.some(({ configFile }) => configFile === file))
    .filter((file) => peekText(file).includes("typecheck"));
  return [
    ...known,
    ...others.map((file) => questionFor(plainCall(home.folder, file), home, false)),
  ];
}

/**
 * How Vitest would start in a package that has no script for it. Only the package that dtsr runs in
 * may use a config from a folder above.
 */
function withoutScript(home: Package, root: string): VitestQuestion[] {
  const looksUp =
    home.folder === (nearestPackageFolder(root) ?? root) && !!inheritedDependency(home, "vitest");
  const question = questionFor(plainCall(home.folder), home, looksUp);
  const isUsed =
    dependency(home, "vitest") ??
    fileIn(home.folder, OWN_NAMES) ??
    (looksUp && question.configFile);
  return isUsed ? [question] : [];
}

function suitesOf(question: VitestQuestion, search: SuiteSearch): FoundSuite[] {
  const { folder, options, configFile, workspaceFile } = question;
  const root = absolute(folder, options.root ?? ".");
  const file = workspaceFile ?? configFile;
  // `--exclude` adds to the default patterns, which type tests share unless a config has its own.
  const added = file ? undefined : options.cliExclude;
  const exclude =
    options.typecheck.exclude ??
    (added && [...defaultPatterns(question.version).exclude, ...added]);
  const typecheck = { ...options.typecheck, exclude };
  const byFlags = toSuite({ root, dir: options.dir, typecheck }, question, search);
  if (!file || (byFlags.files.length === 0 && !mayChooseFiles(question))) return [byFlags];

  const { projects, obstacle } = runConfig(question);
  const suites = projects?.map((project) => toSuite(project, question, search));

  // A workspace's config may make sense only when Vitest is started beside it.
  const fits = suites?.every(({ options: { tsconfig } }) => !tsconfig || stat(tsconfig));
  if (!fits && !options.config && ancestors(root).slice(1).includes(dirname(file))) {
    const above = { ...question, folder: dirname(file), options: { ...options, root: undefined } };
    return suitesOf(above, search);
  }

  if (suites) {
    if (obstacle && suites.some(({ files }) => files.length > 0))
      search.note(`${displayPath(file)} was run without Vitest and its plugins: ${obstacle}`);
    // Where some projects check types, the others are not meant to.
    const isChosen = suites.some(({ isRun }) => isRun);
    return suites.map((suite) =>
      isChosen && !suite.isRun ? { ...suite, files: [], hasPatterns: true } : suite,
    );
  }

  const message = `cannot tell the type tests from ${displayPath(file)}: ${obstacle}`;
  const problem: Failure = { kind: "usage", diagnostics: [{ message }], hint: WAY_OUT };
  const { searches, settings } = search;
  const hasFiles = searches.length > 0 || settings.explicit.testFileMatch !== undefined;
  const isStated = hasFiles && settings.explicit.tsconfig !== undefined;
  const isRun =
    options.typecheck.enabled ||
    file === settings.runnerConfig ||
    [configFile, workspaceFile].some((each) => each && peekText(each).includes("typecheck"));
  return [{ ...byFlags, configFile: file, isRun, problem: isStated ? undefined : problem }];
}

function toSuite(
  { root, dir, configFile, typecheck }: VitestProject,
  { folder, version, workspaceFile }: VitestQuestion,
  search: SuiteSearch,
): FoundSuite {
  const defaults = defaultPatterns(version);
  const { include = defaults.include, exclude = defaults.exclude, checker } = typecheck;
  const checksSources = !typecheck.ignoreSourceErrors;
  const options: SuiteOptions = {
    checkSourceFiles: checksSources,
    checkDeclarationFiles: checksSources,
    obeysSkipLibCheck: true,
    fixtureFileMatch: [],
    compilerFlags: typecheck.allowJs ? { allowJs: true, checkJs: true } : {},
  };
  if (typecheck.enabled && checksSources)
    options.checksWithoutTests = typecheck.build ? "references" : "tsconfig";
  if (typecheck.tsconfig) {
    const path = absolute(root, typecheck.tsconfig);
    options.tsconfig = stat(path)?.isDirectory() ? absolute(path, "tsconfig.json") : path;
  }

  // Vitest leaves `dir` as it is written, so it starts from the working folder.
  const from = dir ? absolute(folder, dir) : absolute(root);
  const patterns = [...include, ...exclude.map((pattern) => `!${pattern}`)];
  const files = search.glob(from, patterns, { dot: true });
  if (files.length > 0 && checker && !/(^|\/)(tsc|tsgo|vue-tsc)$/.test(checker))
    search.note(`typecheck.checker is ${checker}, but dtsr checks with TypeScript alone`);

  const source = configFile ?? workspaceFile;
  const hasInclude = !isDeepStrictEqual(include, defaults.include);
  return {
    dialect: "vitest",
    folder: absolute(root),
    options,
    configFile: source,
    files,
    reason: hasInclude
      ? `it matches typecheck.include${source ? ` in ${displayPath(source)}` : ""}`
      : "it matches Vitest's pattern for type tests",
    hasPatterns: hasInclude || !isDeepStrictEqual(exclude, defaults.exclude),
    isRun: typecheck.enabled,
  };
}
