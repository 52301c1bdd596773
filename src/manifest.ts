import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { ancestors, fileIn } from "./paths.ts";

/** The part of a package.json that says what the package is, what can be imported, and how. */
export interface Manifest {
  name?: unknown;
  version?: unknown;
  bin?: unknown;
  type?: unknown;
  exports?: unknown;
  dependencies?: object;
  devDependencies?: object;
  peerDependencies?: object;
  optionalDependencies?: object;
}

/** A folder's package.json. Empty if there is none that can be read, as it is to the compiler. */
export function manifestIn(folder: string): Manifest {
  try {
    return Object(JSON.parse(readFileSync(`${folder}/package.json`, "utf8").trim()));
  } catch {
    return {};
  }
}

/** The nearest package.json above a file. */
export function manifestFor(file: string): Manifest {
  const folder = ancestors(dirname(file)).find((each) => fileIn(each, ["package.json"]));
  return folder ? manifestIn(folder) : {};
}
