import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { absolute, stat } from "../paths.ts";
import { nearestConfigFile, projectFile } from "../project/config-file.ts";
import type { Source } from "../project/source.ts";

/** What to evaluate, as plain data. */
export interface Input {
  cwd: string;
  /** A path or a `paths` alias, as the user gave it. */
  file?: string;
  /** A program that has no file, and what to call it in messages. */
  source?: Partial<Source> & { name: string; text: string };
  /** What `--project` was given. */
  project?: string;
  /** Without one, `Main` is evaluated. */
  expression?: string;
  /** What a message calls the expression. */
  expressionName?: string;
  args?: readonly string[];
  /** Declarations that follow the program's own, and replace those of the same name. */
  additions?: readonly { name: string; text: string }[];
}

export interface Surroundings {
  /** The real path of the source, if there is a file of that name. */
  file: string | undefined;
  configFile: string | undefined;
  /** Why that config. */
  reason: string;
  /** The folder whose installed compiler counts. */
  home: string;
}

/** Where an input lies. It needs no compiler, since it decides which one is loaded. */
export function surroundingsOf({ cwd, file: given, project }: Input): Surroundings {
  const real = (path: string): string => absolute(realpathSync.native(path));
  const file =
    given && stat(absolute(cwd, given))?.isFile() ? real(absolute(cwd, given)) : undefined;
  if (project !== undefined) {
    const named = projectFile(project, cwd);
    const configFile = absolute(real(dirname(named)), named.slice(named.lastIndexOf("/") + 1));
    return { file, configFile, reason: "--project", home: dirname(configFile) };
  }
  const own = file && nearestConfigFile(dirname(file));
  if (file && own)
    return { file, configFile: own, reason: "nearest to the source", home: dirname(file) };
  const configFile = nearestConfigFile(cwd);
  if (configFile)
    return { file, configFile, reason: "nearest to the working directory", home: cwd };
  return { file, configFile, reason: "no tsconfig.json found", home: file ? dirname(file) : cwd };
}
