// What is to be checked: the test files that were found, and the programs that they share.
import type { Config } from "../../compiler/seam.ts";
import type { LimitedOutput } from "../../engine/job.ts";
import type { Failure } from "../../errors.ts";
import type { Reads } from "../../project/changes/outdated.ts";
import type { FileResult } from "./results.ts";
import type { FileSettings, Settings, SuiteOptions } from "./settings.ts";

export type DialectName = "dtsr" | "tstyche" | "tsd" | "vitest" | "comments" | "docs";

/** One runner's tests in one package. */
export interface Suite {
  dialect: DialectName;
  /** The folder that the runner is started in. */
  folder: string;
  /** The major version of the runner, where it matters and the project has one. */
  version?: number;
  options: SuiteOptions;
  /** The runner's own config file. */
  configFile?: string;
  /** Why its files cannot be checked as the runner would check them. */
  problem?: Failure;
}

export interface TestFile {
  file: string;
  suite: Suite;
  /** Why it counts as a test, in words. */
  reason: string;
  /** Suites that it sets going, though their tsconfig lacks it. Only their sources are checked. */
  otherSuites?: Suite[];
}

/** The flags of tsd's command that choose its files. */
export interface TsdFlags {
  files?: readonly string[];
  typings?: string;
}

export interface FindRequest {
  settings: Settings;
  /** The words on the command line: paths, or parts of paths. */
  searches: readonly string[];
  tsd: TsdFlags;
}

export interface Found {
  /** Every test file, once for each suite that checks it, in the same order on every machine. */
  all: TestFile[];
  /** The paths of those that the searches pick. */
  picked: string[];
  /** What the user should know: files that were left out, settings that were not honoured. */
  notes: string[];
}

export interface GroupRequest {
  /** The files to check. */
  files: readonly TestFile[];
  /** Every test file, because one that is not checked can still declare something global. */
  all: readonly TestFile[];
  settings: Settings;
}

/** Test files that share one program. */
export interface Group {
  suite: Suite;
  settings: FileSettings;
  /** Its `files` are those that make up the project, whether they are checked or not. */
  config: Config;
  /** The test files to check. There are none if only the project's sources are to be checked. */
  files: string[];
  /** Those of `files` that may declare something global, and so matter to the others. */
  globalFiles: string[];
  /** Every test file that there is. */
  peers: string[];
  /** Whether to load only the part of the project that can change a verdict. */
  loadsOnDemand: boolean;
}

/** Texts that pick tests and groups by name, ignoring case. */
export interface NameFilter {
  only?: string;
  skip?: string;
}

/** What the verdicts of a group's test files rest on. */
export interface GroupReads {
  shared: Reads;
  /** For each test file, the paths that its own imports lead to. */
  own: Record<string, string[]>;
}

/** What an engine needs to make a group's program. */
export interface SessionRequest {
  group: Group;
  filter: NameFilter;
}

export interface CheckRequest {
  /** The name of the session to check the file in. An engine keeps its latest one. */
  session: string;
  /** How to open that session. It is long, so it is sent only after the engine has asked for it. */
  open?: SessionRequest;
  file: string;
  role: FileResult["role"];
  /** The files that come next, which a compiler with a second checker starts on. */
  ahead: readonly string[];
  /** Asks what else the group needs checked; and, for a watcher, what its verdicts rest on. */
  survey?: { reads: boolean };
}

export interface Survey {
  support: string[];
  setup: FileResult;
  reads?: GroupReads;
}

/**
 * How often the branches of each file's conditional types were taken. The types stand in the order
 * that they start, each with two numbers: for its true branch and for its false one.
 */
export type BranchCounts = Record<string, number[]>;

export interface CheckOutput extends LimitedOutput {
  result: FileResult;
  survey?: Survey;
  branches?: BranchCounts;
}
