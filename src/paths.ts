import { type Stats, statSync } from "node:fs";
import path from "node:path";

/** An absolute path with forward slashes, the form that compilers use on every platform. */
export function absolute(...parts: string[]): string {
  return path.resolve(...parts).replaceAll(path.sep, "/");
}

/** What is at a path, through links; undefined where there is nothing that can be reached. */
export function stat(file: string): Stats | undefined {
  try {
    return statSync(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A path as a user would type it: relative where it lies below the working directory. */
export function displayPath(file: string): string {
  if (!path.isAbsolute(file)) return file;
  const relative = path.relative(process.cwd(), file);
  const outside = relative.split(path.sep)[0] === ".." || path.isAbsolute(relative);
  return outside ? path.normalize(file) : relative || ".";
}

/** A folder and those above it, nearest first. */
export function ancestors(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestors(parent)];
}

/** The first of these names that is a file in the folder. */
export function fileIn(folder: string, names: readonly string[]): string | undefined {
  return names.map((name) => absolute(folder, name)).find((file) => stat(file)?.isFile());
}
