import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import type { Compiler, Config } from "../../compiler/seam.ts";
import { DtsrError } from "../../errors.ts";
import { absolute, displayPath, stat } from "../../paths.ts";
import { aliasResolver, completePath } from "../../project/aliases.ts";
import { assertMapped } from "../../project/components/unread.ts";
import { defaultConfig, governingConfig, nameIn, projectsOf } from "../../project/config.ts";
import { createLoader, type Loader } from "../../project/load.ts";
import { compilerNameOf } from "../../project/source/kind.ts";
import { ENCODING_HINT, openSource } from "../../project/source/open.ts";
import { readSource } from "../../project/source/read.ts";
import { type Input, type NamedText, surroundingsOf } from "../query/input.ts";
import { withRedefinitions } from "./redefine.ts";

/** The file in whose scope types are evaluated, and the project around it. */
export interface Workspace {
  compiler: Compiler;
  config: Config;
  /** The name that the compiler knows the file by, which need not exist on disk. */
  entry: string;
  /** What the file holds, in order. */
  parts: readonly NamedText[];
  /** The config's root files, and the entry. */
  roots: readonly string[];
  loader: Loader;
  /** Called with each file that an answer depends on, whether it exists or not. */
  note(file: string): void;
}

const isFile = (path: string): boolean => stat(path)?.isFile() ?? false;

export function openWorkspace(
  compiler: Compiler,
  input: Input,
  note: Workspace["note"] = () => {},
): Workspace {
  const { cwd } = input;
  const around = surroundingsOf(input);
  if (around.configFile) note(around.configFile);
  if (input.file !== undefined && !around.file) {
    note(absolute(cwd, input.file));
    return openWorkspace(
      compiler,
      { ...input, file: findSource(compiler, input.file, cwd, around.configFile) },
      note,
    );
  }

  const { file, configFile } = around;
  if (file) note(file);
  const searchesAbove = input.project === undefined;
  const config = configFile
    ? governingConfig(compiler, { file: configFile, source: file, searchesAbove, note })
    : defaultConfig(compiler, file ? dirname(file) : cwd);
  for (const each of config.references) note(each);

  // The config's own name for the source keeps the compiler from loading it under two.
  const entry = file
    ? compilerNameOf(nameIn(config, file) ?? file)
    : absolute(realpathSync.native(cwd), "__dtsr_input.ts");
  const given = file
    ? { name: file, ...readSource(file) }
    : (input.source ?? { name: "<eval>", text: "export {}" });
  const mapped = file ? compiler.mapFile?.(entry, config) : undefined;
  if (file) assertMapped(compiler, entry, mapped);
  const part = mapped ? { name: entry, text: mapped.text } : toPart(compiler, given, entry);
  const parts = input.additions?.length
    ? withRedefinitions(compiler, entry, [part, ...input.additions])
    : [part];
  const roots = config.files.includes(entry) ? config.files : [...config.files, entry];
  const loader = createLoader(compiler, config, input.wholeProgram);
  return { compiler, config, entry, parts, roots, loader, note };
}

/** Throws if the code has bytes that are not text. The ending of `parsedAs` picks the syntax. */
export function toPart(
  compiler: Compiler,
  source: NonNullable<Input["source"]>,
  parsedAs: string,
): NamedText {
  const { name } = source;
  const { text, error } = openSource(compiler, parsedAs, {
    encoding: "utf8",
    bom: false,
    damaged: false,
    ...source,
  });
  if (!error?.location) return { name, text };
  throw new DtsrError(
    "evaluation",
    [{ ...error, location: { ...error.location, file: name } }],
    ENCODING_HINT,
  );
}

/** The file behind a name that is no file itself: a `paths` alias. Throws if there is none. */
function findSource(
  compiler: Compiler,
  given: string,
  cwd: string,
  configFile: string | undefined,
): string {
  const path = absolute(cwd, given);
  if (configFile && !given.startsWith(".")) {
    const read = (file: string): Config => compiler.readConfig(file);
    for (const config of projectsOf(read(configFile), read)) {
      const found = aliasResolver(config, isFile)(given);
      if (found) return realpathSync.native(found);
    }
  }
  const near = completePath(path, isFile);
  try {
    readSource(path);
  } catch (error) {
    const hint = near ? `Did you mean ${displayPath(near)}?` : undefined;
    throw new DtsrError("usage", (error as Error).message, hint);
  }
  throw new DtsrError("usage", `cannot read ${displayPath(path)}: it is not a regular file`);
}
