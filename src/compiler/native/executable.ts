import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { DtsrError } from "../../errors.ts";
import { manifestIn } from "../../manifest.ts";
import { absolute, fileIn } from "../../paths.ts";

const PLATFORM = `${process.platform}-${process.arch}`;
const ENDING = process.platform === "win32" ? ".exe" : "";

/** The optional dependencies of a native installation that are made for this platform. */
function platformPackages(directory: string): string[] {
  const names = Object.keys(manifestIn(directory).optionalDependencies ?? {}).filter((name) =>
    `${name}-`.includes(`${PLATFORM}-`),
  );
  const isForMusl = (name: string): boolean => name.endsWith("-musl");
  if (!names.some(isForMusl)) return names;

  const hasMusl = readdirSync("/lib").some((name) => name.startsWith("ld-musl-"));
  const fits = (name: string): number => Number(isForMusl(name) === hasMusl);
  return names.sort((a, b) => fits(b) - fits(a));
}

/** The executable of a native installation. It is named like its command, and lies in one of those. */
export function findExecutable(directory: string): string | undefined {
  const [command] = Object.keys(Object(manifestIn(directory).bin));
  const { resolve } = createRequire(`${directory}/`);
  for (const name of platformPackages(directory)) {
    try {
      const folder = absolute(resolve(`${name}/package.json`), "..");
      const executable = fileIn(folder, [`lib/${command}${ENDING}`, `${command}${ENDING}`]);
      if (executable) return executable;
    } catch {
      // This one is not installed.
    }
  }
  return undefined;
}

/** Like `findExecutable`, and throws if there is none. */
export function executableOf(directory: string): string {
  const executable = findExecutable(directory);
  if (executable) return executable;

  const [wanted = `for ${PLATFORM}`] = platformPackages(directory);
  throw new DtsrError(
    "usage",
    `the TypeScript in ${directory} lacks its executable, ${wanted}`,
    "Install typescript again, with its optional dependencies.",
  );
}
