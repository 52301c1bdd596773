import schema from "../../static/config.schema.json";

export type Reporter = "default" | "json" | "junit" | "github";

/** What dtsr.config.json can say. src/static/config.schema.json has each key's text and default. */
export interface Options {
  testFileMatch: readonly string[];
  fixtureFileMatch: readonly string[];
  target?: string;
  /** `findup`, `baseline`, a config's path, or a config as JSON. */
  tsconfig: string;
  reporter: Reporter;
  /** Reports that go to files, each as `junit=report.xml`. */
  reports: readonly string[];
  forbidOnly: boolean;
  docsFileMatch: readonly string[];
  coverageFileMatch: readonly string[];
  coverageThreshold: number;
  coverageDirectory: string;
  failFast: boolean;
  unlimited: boolean;
  timeout: number;
  checkDeclarationFiles: boolean;
  checkSuppressedErrors: boolean;
  rejectAnyType: boolean;
  rejectNeverType: boolean;
  costThreshold: number;
  aliases: readonly string[];
}

/** The options of a run: the defaults, under dtsr.config.json, under the flags. */
export interface Settings extends Options {
  /** The folder that globs start from. */
  root: string;
  /** dtsr's own config file, where there is one. */
  file?: string;
  /** Another runner's config file, where `--config` names one. */
  runnerConfig?: string;
  /** The options that the user gave to dtsr itself. These win over any other runner's. */
  explicit: Partial<Options>;
  /** Lets a program leave out the files that cannot change a verdict, by the project's index. */
  mayUseIndex?: boolean;
  /** The run checks the examples in docs, in place of test files. */
  docs?: boolean;
  /** The run counts the branches of conditional types that its tests take. */
  coverage?: boolean;
}

/** What another runner's defaults and config say about its own files. */
export interface SuiteOptions extends Partial<Options> {
  /** The chosen tsconfig governs only the files that it includes. */
  onlyIncluded?: boolean;
  /** An error in any source of the tsconfig fails the run, whether a test imports it or not. */
  checkSourceFiles?: boolean;
  /** The declaration files and fixtures of the tsconfig count, though no test imports them. */
  checksUnimported?: boolean;
  /** The sources of the suite's tsconfig, or of its references too, count if it holds no test. */
  checksWithoutTests?: "tsconfig" | "references";
  /** The suite's folder is the root: fixture patterns start there, and no tsconfig above counts. */
  staysInFolder?: boolean;
  /** Errors in declaration files do not count if the tsconfig has `skipLibCheck`. */
  obeysSkipLibCheck?: boolean;
  /** The matchers that TSTyche had up to version 3 exist. */
  hasOldMatchers?: boolean;
  /** Compiler flags that replace those of the tsconfig. */
  compilerFlags?: Record<string, boolean>;
}

/** The settings that one test file is checked with. */
export type FileSettings = Settings & SuiteOptions;

export const CONFIG_FILE = "dtsr.config.json";

export const DEFAULT_OPTIONS = Object.fromEntries(
  Object.entries(schema.properties).flatMap(([key, rule]) =>
    "default" in rule ? [[key, rule.default]] : [],
  ),
) as unknown as Options;

/** The settings for the files of a suite. */
export function settingsWith(settings: Settings, suite: SuiteOptions): FileSettings {
  const { explicit } = settings;
  const onlyIncluded = suite.onlyIncluded && explicit.tsconfig === undefined;
  return { ...settings, ...suite, ...explicit, onlyIncluded };
}

/** The parts of `junit=report.xml`, or of `junit` alone. Undefined if it names no reporter. */
export function parseReport(text: string): { reporter: Reporter; file?: string } | undefined {
  const [, name = "", file] = /^(\w+)(?:=(.+))?$/s.exec(text) ?? [];
  const isKnown = schema.properties.reporter.enum.includes(name);
  return isKnown ? { reporter: name as Reporter, file } : undefined;
}

export function usesReporter({ reporter, reports }: Options, wanted: Reporter): boolean {
  return reporter === wanted || reports.some((each) => parseReport(each)?.reporter === wanted);
}

/** Whether the `tsconfig` option names a config, rather than a way to look for one. */
export const isChosenConfig = (tsconfig: string): boolean =>
  tsconfig !== "findup" && tsconfig !== "baseline";

/** Whether the `tsconfig` option holds the config itself. */
export const isInlineConfig = (tsconfig: string): boolean => /^\s*\{/.test(tsconfig);
