import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { crc32 } from "../crc32.ts";
import { absolute, stat } from "../paths.ts";

/** The files of a program in its own order, and how each was reached. Numbers index `files`. */
export interface ImportGraph {
  files: string[];
  /** For each file, the one that first led the compiler to it; -1 for a root or a library. */
  parents: number[];
  /** For each file, the files that each of its specifiers resolved to. */
  imports: [specifier: string, target: number][][];
  /** For each file, the targets of its `/// <reference>` comments. */
  references: number[][];
  /** What resolution asked of the disk. While the answers stay the same, so does the graph. */
  lookups: Lookup[];
}

export type Lookup = [question: keyof typeof QUESTIONS, path: string, answer: Answer];

type Answer = string | number | boolean;

const QUESTIONS = {
  isFile: (path) => stat(path)?.isFile() ?? false,
  isFolder: (path) => stat(path)?.isDirectory() ?? false,
  realPath: (path) => absolute(realpathSync.native(path)),
  names: (path) => readdirSync(path).join("/"),
  content: (path) => crc32(readFileSync(path)),
} satisfies Record<string, (path: string) => Answer>;

/** Whether the disk still gives a lookup's answer. */
export function stillHolds([question, path, answer]: Lookup): boolean {
  // Most lookups found nothing, and this is the cheapest way to see that again.
  if (answer === false && !existsSync(path)) return true;
  return lookUp(question, path) === answer;
}

/** The disk's answer now. A path that cannot be read has the answer `false`. */
export function lookUp(question: Lookup[0], path: string): Answer {
  try {
    return QUESTIONS[question](path);
  } catch {
    return false;
  }
}
