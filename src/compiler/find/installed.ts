import { readdirSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { DtsrError } from "../../errors.ts";
import { type Manifest, manifestIn } from "../../manifest.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import type { Installation } from "../seam.ts";
import { pnpProject } from "./pnp.ts";

const NATIVE_EXPORTS = ["./sync", "./sync/transport", "./ast"];
const CLASSIC_FILES = ["lib/typescript.js", "lib/lib.d.ts"];

/** A path without links; as it is if nothing is there. */
export function realPath(path: string): string {
  return absolute(stat(path) ? realpathSync.native(path) : path);
}

/**
 * The compiler in a folder, under whatever name it was published or installed. A fork or a port
 * counts if it offers what TypeScript does: the classic compiler's script, or the native one's API.
 */
export function installationAt(folder: string): Installation | undefined {
  const manifest = manifestIn(folder);
  const { name, dependencies, exports } = manifest;

  // Packages such as @typescript/typescript6 only pass a compiler on.
  const inner = Object.entries(dependencies ?? {}).find(([, range]) =>
    String(range).startsWith("npm:typescript@"),
  );
  if (inner && String(name).startsWith("@typescript/")) {
    return installedPackage(inner[0], realPath(folder));
  }

  const version = versionIn(manifest);
  const offersCompiler = (): boolean =>
    NATIVE_EXPORTS.every((each) => each in Object(exports)) ||
    CLASSIC_FILES.every((each) => stat(`${folder}/${each}`));
  // What is wrong with TypeScript's own package is told when it is loaded.
  const isCompiler = version !== undefined && (name === "typescript" || offersCompiler());
  return isCompiler ? { version, directory: realPath(folder) } : undefined;
}

/**
 * A port has version numbers of its own, and names the TypeScript that it follows in a field of its
 * own name. That is the version then, as in `7.1.1+port.0.3.0`.
 */
function versionIn(manifest: Manifest): string | undefined {
  const { name, version } = manifest;
  const followed: unknown = Reflect.get(manifest, String(name))?.typescriptVersion;
  const text = followed ? `${followed}+${`${name}.${version}`.replace(/[^\w.-]/g, "")}` : version;
  return typeof text === "string" && /^\d+\.\d+\.\d+[\w.+-]*$/.test(text) ? text : undefined;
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
