import { realpathSync } from "node:fs";
import { absolute } from "../../paths.ts";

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
