import { relative, sep } from "node:path";

/** A path from a folder, with forward slashes on every system. */
export function reportedPath(file: string, from = process.cwd()): string {
  return relative(from, file).replaceAll(sep, "/") || ".";
}
