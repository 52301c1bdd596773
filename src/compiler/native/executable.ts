import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { DtsrError } from "../../errors.ts";
import { absolute } from "../../paths.ts";

const PACKAGE = `@typescript/typescript-${process.platform}-${process.arch}`;
const FILE = process.platform === "win32" ? "tsc.exe" : "tsc";

/** The executable of a native installation, which comes in a package for each platform. */
export function findExecutable(directory: string): string | undefined {
  try {
    const manifest = createRequire(`${directory}/`).resolve(`${PACKAGE}/package.json`);
    const executable = absolute(manifest, "../lib", FILE);
    return existsSync(executable) ? executable : undefined;
  } catch {
    return undefined;
  }
}

/** Like `findExecutable`, and throws if there is none. */
export function executableOf(directory: string): string {
  const executable = findExecutable(directory);
  if (executable) return executable;

  throw new DtsrError(
    "usage",
    `the TypeScript in ${directory} lacks its executable, ${PACKAGE}`,
    "Install typescript again, with its optional dependencies.",
  );
}
