import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors } from "../../paths.ts";
import type { Installation } from "../seam.ts";

/** The `typescript` package in a folder, under whatever alias it was installed. */
export function installationAt(folder: string): Installation | undefined {
  try {
    const {
      name,
      version,
      dependencies = {},
    } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const directory = absolute(realpathSync.native(folder));
    if (name === "typescript" && /^\d+\.\d+\.\d+/.test(version)) return { version, directory };
    // Packages such as @typescript/typescript6 only pass a compiler on.
    const inner = Object.keys(dependencies).find((each) =>
      dependencies[each].startsWith("npm:typescript@"),
    );
    return inner && name.startsWith("@typescript/")
      ? installedPackage(inner, directory)
      : undefined;
  } catch {
    return undefined;
  }
}

/** The compiler that an import of `name` in the folder `from` would load. */
export function installedPackage(name: string, from: string): Installation | undefined {
  for (const folder of ancestors(absolute(from))) {
    const found = installationAt(`${folder}/node_modules/${name}`);
    if (found) return found;
  }
  return undefined;
}

/** Every compiler that the folder `from` could import, under any name. */
export function everyInstalled(from: string): Installation[] {
  const packagesIn = (folder: string): string[] => {
    try {
      const names = readdirSync(folder).filter((name) => !name.startsWith("."));
      return names.flatMap((name) =>
        name.startsWith("@") ? packagesIn(`${folder}/${name}`) : `${folder}/${name}`,
      );
    } catch {
      return [];
    }
  };
  return ancestors(absolute(from))
    .flatMap((folder) => packagesIn(`${folder}/node_modules`))
    .flatMap((folder) => installationAt(folder) ?? []);
}

/** The compiler that dtsr itself depends on. */
export function bundled(): Installation {
  const found = installedPackage("typescript", __dirname);
  if (found) return found;
  throw new DtsrError(
    "usage",
    "the TypeScript that comes with dtsr is missing",
    "Install dtsr again.",
  );
}

/** Why dtsr cannot run on a version, if it cannot. */
export function objectionTo(version: string): string | undefined {
  if (Number.parseInt(version, 10) < 5)
    return "is older than 5.0, the first version that dtsr runs on";
  return version.startsWith("7.0.") ? "has no stable API; 7.1 and later have" : undefined;
}
