import { realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { absolute, stat, untidiedPath } from "../../paths.ts";
import { nearestConfigFile, projectFile } from "../../project/config-file.ts";
import type { Source } from "../../project/source/read.ts";

/** A place in a source. Both numbers count from 1, and a column is one UTF-16 unit. */
export interface LineOrColumn {
  line: number;
  column?: number;
}

/** A text, and what a message calls it: a path, or a name such as `<stdin>`. */
export interface NamedText {
  name: string;
  text: string;
}

/** What to evaluate, as plain data. */
export interface Input {
  cwd: string;
  /** A path or a `paths` alias, as the user gave it. */
  file?: string;
  /** A program that has no file, and what to call it in messages. */
  source?: Partial<Source> & NamedText;
  /** The scope of the expression. Without an expression, what stands there is asked about. */
  position?: LineOrColumn;
  /** What `--project` was given; false for `--no-project`. */
  project?: string | false;
  /** Loads every file of the program, and not only those that can change the answer. */
  wholeProgram?: boolean;
  /** Without an expression or a position, `Main` is evaluated. */
  expression?: string;
  /** By default, a type. With "either", it is a type unless it uses the name of a value as one. */
  expressionKind?: "type" | "value" | "either";
  /** What a message calls the expression. */
  expressionName?: string;
  args?: readonly string[];
  /** The texts that `Main` has asked to read, each with its name. */
  files?: readonly NamedText[];
  /** Declarations that follow the program's own, and replace those of the same name. */
  additions?: readonly NamedText[];
}

/** `a.ts:6`, `a.ts:6:9` and `a.ts(6,9)`. The first that leaves an existing file wins. */
const PLACES = [/^(.+):(\d+):(\d+):?$/s, /^(.+):(\d+):?$/s, /^(.+)\((\d+),(\d+)\):?$/s];

/**
 * Splits an operand such as `a.ts:6:9`, unless a file has that whole name.
 * A `..` after a folder is resolved here, by the system, since that folder may be a link.
 */
export function splitPlace(cwd: string, operand?: string): Pick<Input, "file" | "position"> {
  const exists = (file = ""): boolean => stat(absolute(cwd, file)) !== undefined;
  if (operand === undefined) return {};
  const steps = /^.*[^./][^/]*\/\.\.\//s.exec(operand)?.[0];
  if (steps && stat(untidiedPath(cwd, steps)))
    return splitPlace(cwd, `${realPath(untidiedPath(cwd, steps))}/${operand.slice(steps.length)}`);

  const readings = PLACES.flatMap((pattern) => {
    const match = pattern.exec(operand);
    return match ? [match] : [];
  });
  const reading = readings.find(([, file]) => exists(file)) ?? readings[0];
  if (!reading || exists(operand)) return { file: operand };

  const [, file, line, column] = reading;
  return { file, position: { line: Number(line), column: column ? Number(column) : undefined } };
}

export interface Surroundings {
  /** The real path of the source, if there is a file of that name. */
  file: string | undefined;
  configFile: string | undefined;
  /** Why that config is used, for `--verbose`. */
  reason: string;
  /** The folder whose installed compiler counts. */
  home: string;
}

/** Where an input lies. This needs no compiler, since it decides which one is loaded. */
export function surroundingsOf({ cwd, file: given, project }: Input): Surroundings {
  const isFile = given && stat(absolute(cwd, given))?.isFile();
  const file = isFile ? realPath(absolute(cwd, given)) : undefined;

  if (project === false) {
    return {
      file,
      configFile: undefined,
      reason: "--no-project",
      home: file ? dirname(file) : cwd,
    };
  }
  if (project !== undefined) {
    const named = projectFile(project, cwd);
    const configFile = absolute(realPath(dirname(named)), basename(named));
    return { file, configFile, reason: "--project", home: dirname(configFile) };
  }

  const nearSource = file && nearestConfigFile(dirname(file));
  if (file && nearSource) {
    return { file, configFile: nearSource, reason: "nearest to the source", home: dirname(file) };
  }

  const realCwd = stat(cwd) ? realPath(cwd) : cwd;
  const configFile = nearestConfigFile(realCwd);
  if (configFile) {
    return { file, configFile, reason: "nearest to the working directory", home: realCwd };
  }
  const home = file ? dirname(file) : realCwd;
  return { file, configFile, reason: "no tsconfig.json or jsconfig.json found", home };
}

function realPath(path: string): string {
  return absolute(realpathSync.native(path));
}
