import { dirname, isAbsolute } from "node:path";
import { memoize } from "../../../memoize.ts";
import { absolute, isInside, stat } from "../../../paths.ts";
import { defaultConfig, projectsOf } from "../../../project/config.ts";
import { nearestConfigFile } from "../../../project/config-file.ts";
import type { Dialect, FoundSuite, SuiteSearch } from "../../dialects/dialect.ts";
import { nearestPackageFolder, type Package } from "../../dialects/packages.ts";
import { DEFAULT_DIALECT, DIALECTS } from "../../dialects/registry.ts";
import { readJson } from "../../model/json.ts";
import type { Suite, TestFile } from "../../model/plan.ts";
import { runnerImportFinder } from "./imports.ts";

interface Placement extends Pick<TestFile, "suite" | "otherSuites"> {
  /** Why the suite's runner takes the file, if it does. */
  reason?: string;
  /** Whether the suite's runner leaves the file out. */
  isPassedOver?: boolean;
}

/** Decides which suites a file belongs to. */
export interface Classifier {
  classify(file: string): Placement[];
  /** Whether a file imports a runner, or has assertions in comments. */
  looksLikeTest(file: string): boolean;
}

export function createClassifier(
  { compiler, settings: { root, explicit } }: SuiteSearch,
  suitesOf: (dialect: Dialect) => readonly FoundSuite[],
  read: (folder: string) => Package,
): Classifier {
  // A malformed package.json may hold options for its tests, so reading it here throws.
  const validate = memoize((folder: string) => readJson(absolute(folder, "package.json")));
  const homeOf = memoize((folder: string) => {
    const home = nearestPackageFolder(folder);
    if (home) validate(home);
    return read(home ?? root);
  });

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

  const byContent = (file: string) => DIALECTS.find(({ recognizes }) => recognizes(file, compiler));

  const takersOf = (file: string, dialect: Dialect): FoundSuite[] =>
    suitesOf(dialect).filter((suite) => filesOf(suite).has(file));

  /** What a file imports decides first, then which runner finds it, and then its package. */
  function dialectFor(file: string, home: Package): Dialect {
    const imported = importsOf(file);
    const isImported = (name: string): boolean => imported.includes(name);
    const takesIt = (dialect: Dialect): boolean => takersOf(file, dialect).length > 0;
    const byLibrary = DIALECTS.filter(({ sharedModules }) => sharedModules.some(isImported));
    return (
      DIALECTS.find(({ modules }) => modules.some(isImported)) ??
      byLibrary.find((each) => each === DEFAULT_DIALECT || takesIt(each)) ??
      DIALECTS.find(takesIt) ??
      byLibrary[0] ??
      byContent(file) ??
      DIALECTS.find(({ adopts }) => adopts(file, home)) ??
      DEFAULT_DIALECT
    );
  }

  const includedBy = memoize((tsconfig: string) => {
    const projects = stat(tsconfig) ? [...projectsOf(configAt(tsconfig), configAt)] : [];
    return new Set(projects.flatMap(({ files }) => files));
  });

  /**
   * Chooses the suites that check a file, among those that match it. Each suite that the project
   * runs and whose tsconfig includes the file is chosen, one for each distinct set of options. If
   * there is none, the likeliest suite is.
   */
  function placeAmong(takers: FoundSuite[], file: string): Placement[] {
    const holdsIt = ({ folder, options }: FoundSuite): boolean => {
      const { tsconfig = nearestConfigFile(folder) } = { ...options, ...explicit };
      if (takers.length === 1 || !tsconfig || !isAbsolute(tsconfig)) return true;
      return includedBy(tsconfig).has(file);
    };
    const keyOf = ({ options }: FoundSuite): string => JSON.stringify({ ...options, ...explicit });

    const run = takers.filter(({ isRun }) => isRun);
    const holding = run.filter(holdsIt);
    const checking =
      holding.length > 0
        ? holding.filter((suite) => suite === holding.find((each) => keyOf(each) === keyOf(suite)))
        : [...takers.filter(holdsIt), ...run, ...takers].slice(0, 1);
    const others = run.filter((suite) => !holdsIt(suite) && !checking.includes(suite));
    return checking.map((suite) => ({
      suite: plain(suite),
      reason: suite.reason,
      otherSuites: others.map(plain),
    }));
  }

  return {
    classify(file) {
      const home = homeOf(dirname(file));
      const dialect = dialectFor(file, home);
      const takers = takersOf(file, dialect);
      if (takers.length > 0) return placeAmong(takers, file);

      // A runner may exclude files in its own package, and wherever its config's patterns reach.
      const runner = suitesOf(dialect).find(
        (suite) =>
          isInside(file, suite.folder) &&
          (suite.hasPatterns || isInside(suite.folder, home.folder)),
      );
      if (!runner) return [{ suite: defaultSuite(dialect)(home) }];

      // A runner that finds no file at all is not used for type tests, so it excludes nothing.
      const isActive = runner.files.length > 0 || Boolean(runner.hasPatterns);
      const importsRunner = dialect.modules.some((name) => importsOf(file).includes(name));
      const isOwn = importsRunner || importsOf(file).length === 0;
      const isPassedOver =
        isActive && isOwn && !runner.problem && !dialect.recognizes(file, compiler);
      return [{ suite: plain(runner), isPassedOver }];
    },
    looksLikeTest: (file) => importsOf(file).length > 0 || byContent(file) !== undefined,
  };
}
