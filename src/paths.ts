import { realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";

/** An absolute path with forward slashes, the form that compilers use on every platform. */
export function absolute(...parts: string[]): string {
  return path.resolve(...parts).replaceAll(path.sep, "/");
}

/** `absolute` without tidying: for the system, `link/..` is the folder above the link's target. */
export function untidiedPath(folder: string, name: string): string {
  return path.isAbsolute(name) ? name : `${folder}/${name}`;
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

/** A path without symbolic links. One that leads nowhere is returned as it is. */
export function realPathOf(path: string): string {
  try {
    return absolute(realpathSync.native(path));
  } catch {
    return path;
  }
}

/** Whether a path is a folder or lies in it. */
export const isInside = (path: string, folder: string): boolean =>
  `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);
