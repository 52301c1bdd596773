import { readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import type { Installation } from "../seam.ts";
import { pnpProject } from "./pnp.ts";

/** A path without links; as it is if nothing is there. */
export function realPath(path: string): string {
  return absolute(stat(path) ? realpathSync.native(path) : path);
}

/** The `typescript` package in a folder, under whatever alias it was installed. */
export function installationAt(folder: string): Installation | undefined {
  const { name, version, dependencies } = readManifest(folder) ?? {};
  if (name === "typescript" && typeof version === "string" && /^\d+\.\d+\.\d+/.test(version)) {
    return { version, directory: realPath(folder) };
  }

  // Packages such as @typescript/typescript6 only pass a compiler on.
  if (!String(name).startsWith("@typescript/")) return undefined;
  const inner = Object.entries(dependencies ?? {}).find(([, range]) =>
    String(range).startsWith("npm:typescript@"),
  );
  return inner && installedPackage(inner[0], realPath(folder));
}

/** Undefined if the folder has no package.json that can be read. */
function readManifest(folder: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  } catch {
    return undefined;
  }
}

/** The folder that an import of `name` in the folder `from` leads to. */
export function resolvePackage(name: string, from: string): string | undefined {
  const inNodeModules = (): string | undefined =>
    ancestors(from)
      .map((folder) => `${folder}/node_modules/${name}`)
      .find((folder) => stat(`${folder}/package.json`));
  return pnpProject(from)?.locate(name) ?? inNodeModules();
}

/** The compiler that an import of `name` in the folder `from` would load. */
export function installedPackage(name: string, from: string): Installation | undefined {
  const folder = resolvePackage(name, from);
  return folder === undefined ? undefined : installationAt(folder);
}

/** Every compiler that the folder `from` could import, under any name. */
export function everyInstalled(from: string): Installation[] {
  const project = pnpProject(from);
  const folders = project
    ? project.dependencies().flatMap((name) => project.locate(name) ?? [])
    : ancestors(from).flatMap((folder) => packagesIn(`${folder}/node_modules`));
  return folders.flatMap((folder) => installationAt(folder) ?? []);
}

function packagesIn(folder: string): string[] {
  if (!stat(folder)?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => !name.startsWith("."))
    .flatMap((name) =>
      name.startsWith("@") ? packagesIn(`${folder}/${name}`) : `${folder}/${name}`,
    );
}

/** The compiler that dtsr itself depends on. */
export function bundled(): Installation {
  // Under Yarn Plug'n'Play, dtsr may lie in a cache outside the project, where only Node's patched
  // resolution finds its dependencies.
  const found = process.versions.pnp
    ? installationAt(dirname(createRequire(__filename).resolve("typescript/package.json")))
    : installedPackage("typescript", realPath(__dirname));
  if (found) return found;
  const message = "the TypeScript that comes with dtsr is missing";
  throw new DtsrError("usage", message, "Install dtsr again.");
}
