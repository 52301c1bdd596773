import { basename, dirname, isAbsolute } from "node:path";
import { DtsrError } from "../../errors.ts";
import { absolute, stat } from "../../paths.ts";
import { quote } from "../../quote.ts";
import type { Installation } from "../seam.ts";
import {
  type Choice,
  objectionTo,
  PACKAGE_OR_TAG,
  type ResolveOptions,
  SPEC_FORMS,
} from "./choice.ts";
import {
  bundled,
  everyInstalled,
  installationAt,
  installedPackage,
  realPath,
} from "./installed.ts";

type Found = Omit<Choice, "reason">;
type Options = ResolveOptions & { cwd: string };

/** The compilers that a `--typescript` spec means, each once. Those not at hand are downloaded. */
export async function resolveSpec(
  spec: string,
  from: string,
  options: ResolveOptions,
): Promise<Choice[]> {
  const { cwd = process.cwd() } = options;
  // A path may hold a comma.
  const parts = installationAtPath(spec, cwd) ? [spec] : spec.split(",").map((part) => part.trim());

  const chosen = new Map<string, Choice>();
  for (const part of parts) {
    for (const found of await resolvePart(part, from, { ...options, cwd })) {
      if (chosen.has(found.version)) continue;
      chosen.set(found.version, { ...found, reason: `--typescript ${part}` });
    }
  }
  return [...chosen.values()];
}

async function resolvePart(part: string, from: string, options: Options): Promise<Found[]> {
  if (part === "*") {
    const usable = everyInstalled(from).filter(({ version }) => !objectionTo(version));
    const { byVersion } = await import("./versions.ts");
    return usable.length > 0 ? usable.sort(byVersion) : [bundled()];
  }

  const atPath = installationAtPath(part, options.cwd);
  const local = atPath ?? (PACKAGE_OR_TAG.test(part) ? installedPackage(part, from) : undefined);
  if (local) return [local];
  if (isPath(part)) {
    throw new DtsrError("usage", `there is no typescript package at ${quote(part)}`, SPEC_FORMS);
  }
  return (await import("./versions.ts")).resolveReleases(part, from, options);
}

function isPath(part: string): boolean {
  return isAbsolute(part) || part.startsWith(".") || /^[\w.-]+[\\/]/.test(part);
}

/** The package that a path means: its folder, its `lib` or `bin`, or a file in one of those. */
function installationAtPath(part: string, cwd: string): Installation | undefined {
  const path = realPath(absolute(cwd, part));
  const stats = isPath(part) ? stat(path) : undefined;
  if (!stats) return undefined;

  const folder = stats.isDirectory() ? path : dirname(path);
  const isInside = ["lib", "bin"].includes(basename(folder));
  return installationAt(folder) ?? (isInside ? installationAt(dirname(folder)) : undefined);
}
