import { realpathSync } from "node:fs";
import type { Compiler, Config } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { reachable } from "../lists.ts";
import { memoize } from "../memoize.ts";
import { absolute, displayPath, stat } from "../paths.ts";
import { configFilesAbove } from "./config-file.ts";
import { resolverByFolder } from "./resolve.ts";
import { mentionedSpecifiers } from "./source/imports.ts";
import { isInstalled } from "./source/kind.ts";
import { toDiagnostic } from "./source/lines.ts";
import { peekText, readBytes } from "./source/read.ts";

/** Spelled out, because the compilers' own defaults differ between versions. */
const DEFAULT_OPTIONS = {
  strict: true,
  target: "esnext",
  lib: ["esnext", "dom", "dom.iterable"],
  types: [],
  module: "esnext",
  moduleResolution: "bundler",
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  esModuleInterop: true,
  jsx: "preserve",
  skipLibCheck: true,
  noEmit: true,
};

/** The config for files in `folder` that no tsconfig governs. */
export function defaultConfig(compiler: Compiler, folder: string): Config {
  const lib = /^5\.[0-3]\./.test(compiler.version)
    ? DEFAULT_OPTIONS.lib
    : [...DEFAULT_OPTIONS.lib, "dom.asynciterable"];
  // Looking for replacement libraries is slow, and 5.8 and 5.9 can be told not to.
  const replacement = /^5\.[89]\./.test(compiler.version) ? { libReplacement: false } : {};
  return compiler.configFrom(
    { compilerOptions: { ...DEFAULT_OPTIONS, lib, ...replacement }, files: [] },
    folder,
  );
}

/** Whether a config turns on an option that `strict` stands for, or leaves it on by default. */
export function isStrictOn({ version }: Compiler, { options }: Config, option: string): boolean {
  return Boolean(options[option] ?? options.strict ?? !version.startsWith("5."));
}

/** The folders in which frameworks generate a config, and the commands that do it. */
const GENERATED_CONFIGS = [
  [".svelte-kit", "svelte-kit sync"],
  [".nuxt", "nuxt prepare"],
];

/** Reads a config file. Throws if it is unreadable or broken. */
export function readConfig(compiler: Compiler, file: string): Config {
  // This throws a clearer error for an unreadable file than a compiler gives.
  readBytes(file);
  const config = compiler.readConfig(file);
  if (config.problems.length === 0) return config;

  const diagnostics = config.problems.map((problem) =>
    toDiagnostic(
      problem.file ? problem : { ...problem, message: `${displayPath(file)}: ${problem.message}` },
    ),
  );
  const [, generator] =
    GENERATED_CONFIGS.find(([folder]) =>
      config.problems.some(({ message }) => message.includes(`/${folder}/tsconfig`)),
    ) ?? [];
  if (generator)
    throw new DtsrError("usage", diagnostics, `Run npx ${generator}, which writes it.`);
  const hint =
    `Correct ${displayPath(file)} for TypeScript ${compiler.version}, ` +
    "or name another config with --project.";
  throw new DtsrError("usage", diagnostics, hint);
}

/** `config` and all the projects that it references. Each is read only when it is reached. */
export function* projectsOf(
  config: Config,
  read: (file: string) => Config,
  seen = new Set([config.file]),
): Generator<Config> {
  yield config;
  for (const file of config.references) {
    if (!seen.has(file)) yield* projectsOf(read(file), read, seen.add(file));
  }
}

/**
 * The project that an editor picks for a file, among `start` and all that it references. The
 * nearest one that `holds` the file wins, but leaves it to a project that it references itself.
 */
export function ownerAmong(
  start: Config,
  read: (file: string) => Config,
  holds: (project: Config) => boolean,
  passed = new Set<Config["file"]>(),
): Config | undefined {
  if (passed.has(start.file)) return undefined;
  passed.add(start.file);

  const projects = start.references.map((file) => read(file));
  for (const project of [...projects.filter(holds), ...projects.filter((each) => !holds(each))]) {
    const owner = ownerAmong(project, read, holds, passed);
    if (owner) return owner;
  }
  return holds(start) ? start : undefined;
}

export interface ConfigSearch {
  /** The config to start from. */
  file: string;
  /** The source's real path. */
  source: string | undefined;
  /** Whether the configs above `file` count too. */
  searchesAbove: boolean;
  /** Hears of each config that the choice depends on. */
  note(file: string): void;
}

/**
 * The config that governs a source: the first that includes it, itself or by a project that it
 * references. Where none does, it is the one that the search starts from, or the first of its
 * projects that imports the source. A config without files of its own has no settings either.
 */
export function governingConfig(compiler: Compiler, search: ConfigSearch): Config {
  const { file, source, searchesAbove, note } = search;
  const root = readConfig(compiler, file);
  const read = memoize((each: string): Config => {
    note(each);
    return each === file ? root : compiler.readConfig(each);
  });
  const holds = memoize((project: Config) => source !== undefined && !!nameIn(project, source));

  function find(): Config {
    for (const candidate of source === undefined ? [] : [file, ...configFilesAbove(file)]) {
      const owner = ownerAmong(read(candidate), read, holds);
      if (owner) return owner;
      if (!searchesAbove || read(candidate).options.disableSolutionSearching) break;
    }
    const projects = [...projectsOf(root, read)].filter(({ files }) => files.length > 0);
    const hasChoice = source !== undefined && projects.length > 1;
    const importing = hasChoice && projects.find((each) => imports(compiler, each, source));
    return importing || (projects[0] ?? root);
  }

  const found = find();
  // This throws the error that says what is wrong with the config.
  return found.problems.length > 0 ? readConfig(compiler, found.file as string) : found;
}

/** Whether a project's files lead to a source that the project does not list. */
function imports(compiler: Compiler, project: Config, source: string): boolean {
  const resolve = resolverByFolder(compiler, project);
  const ownImportsOf = (file: string): string[] =>
    mentionedSpecifiers(peekText(file))
      .flatMap((each) => resolve(file, each))
      .filter((target) => !isInstalled(target));
  return reachable(project.files, ownImportsOf).has(source);
}

/** The name under which a config includes a real path. It differs where it leads through a link. */
export function nameIn({ files }: Config, real: string): string | undefined {
  if (files.includes(real)) return real;

  const { ino, dev } = stat(real) ?? {};
  return files.find((file) => {
    const stats = stat(file);
    // Hard links share an inode too, and are different files to the compiler.
    return stats?.ino === ino && stats?.dev === dev && absolute(realpathSync.native(file)) === real;
  });
}
