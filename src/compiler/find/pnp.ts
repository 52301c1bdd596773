// Yarn Plug'n'Play. Such a project has no node_modules: its packages are zip files, which a hook
// that Yarn loads into Node makes readable, and which only a compiler that Yarn has patched finds.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { DtsrError } from "../../errors.ts";
import { absolute, ancestors, stat } from "../../paths.ts";
import { isNative } from "../load.ts";
import type { Installation } from "../seam.ts";

/** The part of Yarn's documented API that dtsr uses. */
interface PnpApi {
  setup(): void;
  findPackageLocator(path: string): object | null;
  getPackageInformation(locator: object): { packageDependencies: Map<string, unknown> } | null;
  resolveToUnqualified(name: string, issuer: string): string | null;
}

export interface PnpProject {
  /** The path of its `.pnp.cjs`, which an engine must preload. */
  hook: string;
  /** The folder of a package that the project depends on. */
  locate(name: string): string | undefined;
  /** The names of the packages that it depends on. */
  dependencies(): string[];
}

/** The Plug'n'Play project that the folder `from` belongs to. This loads Yarn's hook. */
export function pnpProject(from: string): PnpProject | undefined {
  // A folder below it in which npm has installed packages is a project of its own.
  const root = ancestors(from).find(
    (folder) => stat(`${folder}/.pnp.cjs`) ?? stat(`${folder}/node_modules/.package-lock.json`),
  );
  const hook = root && absolute(root, ".pnp.cjs");
  if (!hook || !stat(hook)) return undefined;

  const api = loadHook(hook);
  // As with node_modules, a workspace may use the compiler of the repository's root.
  const issuers = [`${from}/`, `${root}/`];
  const namesOf = (issuer: string): string[] => {
    const locator = api.findPackageLocator(issuer);
    return [...((locator && api.getPackageInformation(locator))?.packageDependencies.keys() ?? [])];
  };
  return {
    hook,
    dependencies: () => [...new Set(issuers.flatMap(namesOf))],
    locate(name) {
      const issuer = issuers.find((each) => namesOf(each).includes(name));
      return (issuer && api.resolveToUnqualified(name, issuer)) || undefined;
    },
  };
}

function loadHook(hook: string): PnpApi {
  try {
    const api: PnpApi = createRequire(hook)(hook);
    // Yarn has done this already if it started dtsr.
    if (!process.versions.pnp) api.setup();
    return api;
  } catch (error) {
    const reason = String((error as Error).message).split("\n")[0];
    throw new DtsrError("usage", `cannot load ${hook}: ${reason}`, "Run: yarn install");
  }
}

/** Whether a compiler finds the packages of a Plug'n'Play project. */
export function readsPnp(installation: Installation): boolean {
  if (isNative(installation)) return false;
  const file = `${installation.directory}/lib/typescript.js`;
  // A compiler that lacks the file is reported when it is loaded.
  return !stat(file) || readFileSync(file).includes("findPnpApi");
}
