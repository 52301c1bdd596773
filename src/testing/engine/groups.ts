import type { Compiler, Config } from "../../compiler/seam.ts";
import { fromFailure } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { projectsOf } from "../../project/config.ts";
import { mayDeclareGlobals } from "../../project/source/globals.ts";
import { isCode } from "../../project/source/kind.ts";
import { peekText } from "../../project/source/read.ts";
import type { Configs } from "../dialects/dialect.ts";
import { dialectOf } from "../dialects/registry.ts";
import type { Group, GroupRequest, Suite, TestFile } from "../model/plan.ts";
import { type FileSettings, settingsWith } from "../model/settings.ts";
import { configReader } from "./configs.ts";

/**
 * With at most this many files to check, the program is loaded on demand. So few files seldom need
 * the DOM or a whole package.
 */
const FEW_FILES = 16;

/** The native compiler loads on demand if the project has this many files per checked file. */
const MANY_TIMES = 20;

/** Puts the files that have the same suite and the same config into one group. */
export function groupFiles(compiler: Compiler, { files, all, settings }: GroupRequest): Group[] {
  const configsFor = configReader(compiler);
  const allBySuite = bySuite(all);
  const peers = all.map(({ file }) => file);
  const isGlobal = memoize(
    (file: string) => isCode(file) && mayDeclareGlobals(file, peekText(file)),
  );

  return [...bySuite(files)].flatMap(([key, { suite, paths }]) => {
    if (suite.problem) throw fromFailure(suite.problem);
    const dialect = dialectOf(suite);
    const configs = configsFor(settingsWith(settings, suite.options));
    const isOneProgram = dialect.programOf === "suite";

    const parts = new Map<Config | string, { config: Config; files: string[] }>();
    for (const file of paths) {
      const config = dialect.configFor(file, suite, configs);
      // Without a tsconfig to make them one project, a file's globals must not reach the others.
      const standsAlone = !config.file && !isOneProgram && isGlobal(file);
      const part = parts.get(standsAlone ? file : config) ?? { config, files: [] };
      parts.set(standsAlone ? file : config, part);
      part.files.push(file);
    }

    for (const config of checkedWithoutTests(suite, configs))
      if (![...parts.values()].some((part) => part.config.file === config.file))
        parts.set(config, { config, files: [] });

    return [...parts.values()].map(({ config, files }): Group => {
      const project = isOneProgram ? (allBySuite.get(key)?.paths ?? files) : config.files;
      return {
        suite,
        settings: configs.settings,
        config: { ...config, files: project },
        files,
        globalFiles: files.filter(isGlobal),
        peers,
        loadsOnDemand: gainsFromIndex(compiler, project, files, configs.settings),
      };
    });
  });
}

/** The tsconfigs whose sources count, whether one of the suite's tests is among them or not. */
function checkedWithoutTests({ folder, options }: Suite, configs: Configs): Config[] {
  const start = options.checksWithoutTests && (configs.chosen() ?? configs.nearest(folder));
  if (!start) return [];

  const read = (file: string): Config => configs.compiler.readConfig(file);
  const all = options.checksWithoutTests === "references" ? [...projectsOf(start, read)] : [start];
  return all.filter(({ file, files }) => file && files.length > 0);
}

/** Suites have come here as JSON, so they are told apart by their text. */
function bySuite(files: readonly TestFile[]): Map<string, { suite: Suite; paths: string[] }> {
  const suites = new Map<string, { suite: Suite; paths: string[] }>();
  const pathsOf = (suite: Suite): string[] => {
    const key = JSON.stringify(suite);
    const entry = suites.get(key) ?? { suite, paths: [] };
    suites.set(key, entry);
    return entry.paths;
  };
  for (const { file, suite, otherSuites = [] } of files) {
    pathsOf(suite).push(file);
    otherSuites.forEach(pathsOf);
  }
  return suites;
}

/** Whether so little is checked that much of the program, or of its libraries, is not needed. */
function gainsFromIndex(
  { secondChecker }: Compiler,
  project: readonly string[],
  files: readonly string[],
  { checkSourceFiles, checksUnimported, mayUseIndex }: FileSettings,
): boolean {
  if (!mayUseIndex || checksUnimported) return false;

  const checked = new Set([...files, ...(checkSourceFiles ? project : [])]);
  // The native compiler parses so fast that outlining many tests takes longer than it saves.
  if (secondChecker) return checked.size === 1 || project.length > checked.size * MANY_TIMES;
  if (checked.size <= FEW_FILES) return true;

  // The declaration files of a whole program would be checked for errors, needed or not.
  const rest = project.filter((file) => !checked.has(file));
  return rest.length > checked.size / 8 || rest.some((file) => file.includes(".d."));
}
