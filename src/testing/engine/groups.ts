import type { Compiler, Config } from "../../compiler/seam.ts";
import { fromFailure } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { mayDeclareGlobals } from "../../project/skim.ts";
import { peekSource } from "../../project/source.ts";
import { dialectOf } from "../dialects/registry.ts";
import type { Group, GroupRequest, Suite, TestFile } from "../model/plan.ts";
import { settingsWith } from "../model/settings.ts";
import { configReader } from "./configs.ts";

/** Puts the files that have the same suite and the same config into one group. */
export function groupFiles(compiler: Compiler, { files, all, settings }: GroupRequest): Group[] {
  const configsFor = configReader(compiler);
  const allBySuite = bySuite(all);
  const peers = all.map(({ file }) => file);
  const isGlobal = memoize((file: string) => mayDeclareGlobals(file, peekSource(file)?.text ?? ""));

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

    return [...parts.values()].map(({ config, files }): Group => {
      const project = isOneProgram ? (allBySuite.get(key)?.paths ?? files) : config.files;
      return {
        suite,
        settings: configs.settings,
        config: { ...config, files: project },
        files,
        globalFiles: files.filter(isGlobal),
        peers,
        loadsOnDemand: !configs.settings.checkSourceFiles && !isMostlyTests(project, files),
      };
    });
  });
}

/** Suites have come here as JSON, so they are told apart by their text. */
function bySuite(files: readonly TestFile[]): Map<string, { suite: Suite; paths: string[] }> {
  const suites = new Map<string, { suite: Suite; paths: string[] }>();
  for (const { file, suite } of files) {
    const key = JSON.stringify(suite);
    const entry = suites.get(key) ?? { suite, paths: [] };
    suites.set(key, entry);
    entry.paths.push(file);
  }
  return suites;
}

/**
 * Whether loading the rest of a project is quicker than finding out if it matters. It is not if the
 * rest has declaration files, because those would be checked for errors too.
 */
function isMostlyTests(project: readonly string[], files: readonly string[]): boolean {
  const tests = new Set(files);
  const rest = project.filter((file) => !tests.has(file));
  return rest.length <= files.length / 8 && !rest.some((file) => file.includes(".d."));
}
