import { realpathSync } from "node:fs";
import type { Compiler, Config } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { absolute, displayPath, stat } from "../paths.ts";
import { toDiagnostic } from "./locate.ts";
import { readBytes } from "./source.ts";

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
 * The config that governs `source`, which is a real path: the one in `file`, or the project that it
 * references and that includes the source. A config that only lists references has no settings of
 * its own, so its first project governs a source that none of them includes.
 */
export function governingConfig(
  compiler: Compiler,
  file: string,
  source: string | undefined,
): Config {
  const root = readConfig(compiler, file);
  const checked = (project: Config): Config =>
    project === root ? root : readConfig(compiler, project.file as string);

  let firstWithFiles: Config | undefined;
  for (const project of projectsOf(root, (each) => compiler.readConfig(each))) {
    if (project.files.length > 0) firstWithFiles ??= project;
    if (source ? nameIn(project, source) : firstWithFiles) return checked(project);
  }
  return checked(firstWithFiles ?? root);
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
