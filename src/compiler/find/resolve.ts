import type { Installation } from "../seam.ts";
import { bundled, installedPackage, objectionTo } from "./installed.ts";

/** A compiler that was chosen, and why. */
export interface Choice extends Installation {
  reason: string;
  /** Set where it is not the compiler that the user would expect. */
  notice?: string;
}

export interface ResolveOptions {
  /** Where a relative path in the spec starts. */
  cwd?: string;
  /** Hears of each download before it starts. */
  onProgress?(text: string): void;
}

/** The compilers that a spec means for the project around the folder `from`; without a spec, the project's own. */
export async function resolveCompilers(
  spec: string | undefined,
  from: string,
  options: ResolveOptions = {},
): Promise<Choice[]> {
  if (spec !== undefined) return (await import("./spec.ts")).resolveSpec(spec, from, options);
  const own = installedPackage("typescript", from);
  if (!own) return [{ ...bundled(), reason: "bundled, as the project has none" }];
  const objection = objectionTo(own.version);
  if (!objection) return [{ ...own, reason: "installed in the project" }];
  const fallback = bundled();
  const notice = `Using the bundled TypeScript ${fallback.version}: the project's ${own.version} ${objection}.`;
  return [{ ...fallback, reason: `bundled, in place of the project's ${own.version}`, notice }];
}
