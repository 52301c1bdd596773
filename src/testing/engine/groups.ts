import { dirname } from "node:path";
import type { Compiler, Config } from "../../compiler/seam.ts";
import { memoize } from "../../memoize.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { defaultConfig, projectsOf, readConfig } from "../../project/config.ts";
import { nearestConfigFile } from "../../project/config-file.ts";
import { rootsFor } from "../../project/roots.ts";
import { mayDeclareGlobals } from "../../project/skim.ts";
import { peekSource } from "../../project/source.ts";
import { tsdConfig, tstycheBaseline } from "../dialects/configs.ts";
import { type Dialect, dialectFinder, manifestOf } from "../dialects/dialect.ts";
import type { Settings } from "../host/settings/settings.ts";

/** Test files that share one program. */
export interface Group {
  dialect: Dialect;
  config: Config;
  /** The files to check. */
  files: string[];
  /** Every test file that there is. */
  peers: string[];
  roots: string[];
}

export interface GroupRequest {
  /** The test files to check, and all that there are: one that is not picked can still declare something global. */
  files: readonly string[];
  all: readonly string[];
  settings: Settings;
}

export function groupFiles(compiler: Compiler, { files, all, settings }: GroupRequest): Group[] {
  const dialectOf = dialectFinder();
  const configOf = configFinder(compiler, settings);
  const groups = new Map<unknown, Omit<Group, "roots">>();
  const picked = new Set(files);
  for (const file of files) {
    const text = textOf(file);
    const dialect = dialectOf(file, text);
    const config = configOf(file, dialect);
    // With no tsconfig to make them one project, what one file declares globally is no other's business.
    const key = !config.file && dialect !== "tsd" && mayDeclareGlobals(file, text) ? file : config;
    const group = groups.get(key) ?? { dialect, config, files: [], peers: [] };
    groups.set(key, group);
    group.files.push(file);
  }
  return [...groups.values()].map((group) => {
    const others = all.filter((file) => !picked.has(file));
    const isTsdPeer = (file: string): boolean =>
      dialectOf(file, textOf(file)) === "tsd" &&
      homeOf(file, settings) === homeOf(group.files[0] as string, settings);
    const project =
      group.dialect === "tsd"
        ? [...group.files, ...others.filter(isTsdPeer)].sort()
        : group.config.files;
    const roots = isMostlyTests(project, group.files)
      ? [...new Set([...project, ...group.files])]
      : rootsFor(compiler, { ...group.config, files: project }, group.files);
    return { ...group, config: { ...group.config, files: [] }, peers: [...all], roots };
  });
}

/** The same files in two groups, neither of which loads the other's unless they declare something global. */
export function halves(group: Group): Group[] {
  const middle = group.files.length >> 1;
  const isShared = (file: string): boolean =>
    !group.files.includes(file) || mayDeclareGlobals(file, textOf(file));
  return [group.files.slice(0, middle), group.files.slice(middle)].map((files) => ({
    ...group,
    files,
    roots: group.roots.filter((file) => files.includes(file) || isShared(file)),
  }));
}

/** Whether loading the rest of a project is quicker than finding out if it matters. Declarations would be checked too. */
function isMostlyTests(project: readonly string[], files: readonly string[]): boolean {
  const tests = new Set(files);
  const rest = project.filter((file) => !tests.has(file));
  return rest.length <= files.length / 8 && !rest.some((file) => file.includes(".d."));
}

const textOf = (file: string): string => peekSource(file)?.text ?? "";

const homeOf = (file: string, { root }: Settings): string =>
  manifestOf(dirname(file))?.folder ?? root;

/** Gives the same object for all files that have the same config. */
function configFinder(
  compiler: Compiler,
  settings: Settings,
): (file: string, dialect: Dialect) => Config {
  const { tsconfig, root } = settings;
  const peek = memoize((file: string) => compiler.readConfig(file));
  const read = memoize((file: string) => readConfig(compiler, file));
  const includes = memoize((config: Config) => new Set(config.files));
  const inline = memoize((json: string) => compiler.configFrom(JSON.parse(json), root));
  const baseline = memoize((dialect: Dialect) =>
    (dialect === "tstyche" ? tstycheBaseline : defaultConfig)(compiler, root),
  );
  const isChosen = tsconfig !== "findup" && tsconfig !== "baseline";
  const chosen = (): Config => (tsconfig.startsWith("{") ? inline(tsconfig) : read(tsconfig));

  function including(source: string, start: Config): Config | undefined {
    const holders = [...projectsOf(start, peek)].filter((project) => includes(project).has(source));
    // A compiler leaves the files of a referenced project for that project to check.
    const isOwner = (project: Config): boolean =>
      [...projectsOf(project, peek)].every(
        (other) => other === project || !holders.includes(other),
      );
    const owner = holders.find(isOwner) ?? holders[0];
    return owner?.file ? read(owner.file) : owner;
  }

  const forTsd = memoize((folder: string) => {
    const nearest = tsconfig === "findup" ? nearestConfigFile(folder) : undefined;
    // tsd takes what it can from a tsconfig that has errors.
    return tsdConfig(
      compiler,
      manifestOf(folder) ?? { folder },
      isChosen ? chosen() : nearest ? peek(nearest) : undefined,
    );
  });

  return (file, dialect) => {
    if (dialect === "tsd") return forTsd(homeOf(file, settings));
    if (isChosen)
      return including(file, chosen()) ?? (settings.onlyIncluded ? baseline(dialect) : chosen());
    const candidates =
      tsconfig === "baseline"
        ? []
        : ancestors(dirname(file)).map((each) => absolute(each, "tsconfig.json"));
    for (const [index, candidate] of candidates.filter((each) => stat(each)?.isFile()).entries()) {
      // What the nearest one includes cannot be told if it is broken.
      const found = including(file, index === 0 ? read(candidate) : peek(candidate));
      if (found) return found;
    }
    return baseline(dialect);
  };
}
