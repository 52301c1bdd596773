// The way to a config's projects where Vitest is not installed, or cannot start.
import { dirname } from "node:path";
import { globSync } from "tinyglobby";
import { absolute, fileIn, stat } from "../../paths.ts";
import { isCode } from "../../project/source/kind.ts";
import { VITEST_CONFIG_NAMES, type VitestProject, type VitestQuestion } from "../model/vitest.ts";
import { moduleLoader } from "./load-module.ts";
import { known, mergeConfig, viteStandIn } from "./stand-ins.ts";

interface UserConfig {
  root?: string;
  extends?: string | boolean;
  test?: Partial<VitestProject> & { projects?: Entry[]; workspace?: Entry[] | string };
}

/** A config, a function that returns one, or a pattern for configs and folders. */
type Entry = string | object;

/** The projects of a config that is run without plugins. Adds the files that it reads to `read`. */
export async function runWithoutVitest(
  { folder, options, version, configFile, workspaceFile }: VitestQuestion,
  read: string[],
): Promise<VitestProject[]> {
  const load = moduleLoader(viteStandIn(version), read);
  const settle = async (value: unknown): Promise<UserConfig> =>
    (typeof value === "function"
      ? await value({ mode: options.mode ?? "test", command: "serve" })
      : await value) ?? {};
  const configIn = async (file: string | undefined) => settle(file && (await load(file)));

  async function projectAt(path: string): Promise<VitestProject> {
    const isFolder = stat(path)?.isDirectory();
    const file = isFolder ? fileIn(path, VITEST_CONFIG_NAMES) : path;
    return projectOf(await configIn(file), file, isFolder ? path : dirname(path));
  }

  async function inlineProject(entry: Entry, root: string): Promise<VitestProject> {
    const own = await settle(entry);
    const base = typeof own.extends === "string" ? absolute(root, own.extends) : configFile;
    const inherited = own.extends ? await configIn(base) : {};
    return projectOf(mergeConfig(inherited, own), workspaceFile ?? configFile, root);
  }

  const { root, dir, typecheck } = options;
  const config = mergeConfig(await configIn(configFile), { test: { root, dir, typecheck } });
  const main = projectOf(config, configFile, folder);
  const { projects = config.test?.workspace ?? workspaceFile } = config.test ?? {};
  if (!projects) return [main];

  const listing = typeof projects === "string" ? absolute(main.root, projects) : undefined;
  const from = listing ? dirname(listing) : main.root;
  const entries = [...((listing ? await load(listing) : projects) as Entry[])];
  const patterns = entries.filter((entry) => typeof entry === "string").map(known);
  const paths = globSync(patterns, {
    cwd: from,
    dot: true,
    onlyFiles: false,
    expandDirectories: false,
    ignore: ["**/node_modules/**"],
  });
  const found = await Promise.all([
    ...entries.flatMap((entry) => (typeof entry === "string" ? [] : inlineProject(entry, from))),
    ...paths
      .map((path) => absolute(from, path))
      .filter((path) => stat(path)?.isDirectory() || isCode(path))
      .map(projectAt),
  ]);
  if (found.length === 0) throw new Error("it has no projects");
  return found;
}

function projectOf(
  { root: viteRoot, test = {} }: UserConfig,
  configFile: string | undefined,
  folder: string,
): VitestProject {
  const { root = viteRoot ?? ".", dir, typecheck = {} } = test;
  const project = known({ configFile, root, dir, typecheck });
  return { ...project, root: absolute(folder, project.root) };
}
