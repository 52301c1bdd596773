import { dirname } from "node:path";
import { memoize } from "../../../memoize.ts";
import { absolute } from "../../../paths.ts";
import { defaultConfig } from "../../../project/config.ts";
import { nearestConfigFile } from "../../../project/config-file.ts";
import type { Dialect, FoundSuite, Search } from "../../dialects/dialect.ts";
import { type Package, packageFolder } from "../../dialects/packages.ts";
import { DEFAULT_DIALECT, DIALECTS, dialectOf } from "../../dialects/registry.ts";
import { readJson } from "../../model/json.ts";
import { isInside } from "../../model/links.ts";
import type { Suite } from "../../model/plan.ts";
import { runnerImportFinder } from "./imports.ts";

/** Decides which suite a file belongs to. */
export interface Classifier {
  /** `reason` is set if the suite's runner takes the file, `isPassedOver` if it leaves it out. */
  classify(file: string): { suite: Suite; reason?: string; isPassedOver: boolean };
  /** Whether a file imports a runner, or has assertions in comments. */
  looksLikeTest(file: string): boolean;
}

export function createClassifier(
  { compiler, settings: { root } }: Search,
  suites: readonly FoundSuite[],
  read: (folder: string) => Package,
): Classifier {
  // A malformed package.json may hold options for its tests, so reading it here throws.
  const validate = memoize((folder: string) => readJson(absolute(folder, "package.json")));
  const homeOf = memoize((folder: string) => {
    const home = packageFolder(folder);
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

  const byContent = (file: string) => DIALECTS.find(({ recognizes }) => recognizes(file));

  /** What a file imports decides first, then which runner finds it, and then its package. */
  function dialectFor(file: string, takers: readonly FoundSuite[], home: Package): Dialect {
    const imported = importsOf(file);
    const isImported = (name: string): boolean => imported.includes(name);
    const byImport = DIALECTS.filter(({ modules }) => modules.some(isImported));
    const byRunner = DIALECTS.filter((each) => takers.some((suite) => dialectOf(suite) === each));
    const byLibrary = DIALECTS.filter(({ sharedModules }) => sharedModules.some(isImported));
    return (
      byImport[0] ??
      byLibrary.find((each) => each === DEFAULT_DIALECT || byRunner.includes(each)) ??
      byRunner[0] ??
      byLibrary[0] ??
      byContent(file) ??
      DIALECTS.find(({ adopts }) => adopts(file, home)) ??
      DEFAULT_DIALECT
    );
  }

  return {
    classify(file) {
      const home = homeOf(dirname(file));
      const takers = suites.filter((suite) => filesOf(suite).has(file));
      const dialect = dialectFor(file, takers, home);

      const taker = takers.find((suite) => dialectOf(suite) === dialect);
      if (taker) return { suite: plain(taker), reason: taker.reason, isPassedOver: false };

      // A runner may exclude files in its own package, and wherever its config's patterns reach.
      const runner = suites.find(
        (suite) =>
          dialectOf(suite) === dialect &&
          isInside(file, suite.folder) &&
          (suite.hasPatterns || isInside(suite.folder, home.folder)),
      );
      if (!runner) return { suite: defaultSuite(dialect)(home), isPassedOver: false };

      // A runner that finds no file at all is not used for type tests, so it excludes nothing.
      const isActive = runner.files.length > 0 || Boolean(runner.hasPatterns);
      const importsRunner = dialect.modules.some((name) => importsOf(file).includes(name));
      const isOwn = importsRunner || importsOf(file).length === 0;
      return { suite: plain(runner), isPassedOver: isActive && isOwn && !dialect.recognizes(file) };
    },
    looksLikeTest: (file) => importsOf(file).length > 0 || byContent(file) !== undefined,
  };
}
