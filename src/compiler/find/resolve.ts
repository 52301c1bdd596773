import { DtsrError } from "../../errors.ts";
import { isNative } from "../load.ts";
import type { Installation } from "../seam.ts";
import { bundled, installedPackage, objectionTo } from "./installed.ts";

/** A compiler that was chosen, and why. */
export interface Choice extends Installation {
  reason: string;
  /** Set where it is not the compiler that the user would expect. */
  notice?: string;
  /** Its limits are to be lifted. */
  unlimited?: boolean;
}

export interface ResolveOptions {
  /** Where a relative path in the spec starts. */
  cwd?: string;
  /** Called before each download. */
  onProgress?(text: string): void;
  /** Asks for compilers whose limits can be lifted. */
  unlimited?: boolean;
}

const CANNOT_BE_LIFTED = "is the native compiler, whose limits --unlimited cannot lift";

/**
 * The compilers that a `--typescript` spec means for the project around the folder `from`. Without
 * a spec it is the project's own, or the bundled one if dtsr cannot use that.
 */
export async function resolveCompilers(
  spec: string | undefined,
  from: string,
  options: ResolveOptions = {},
): Promise<Choice[]> {
  const choices =
    spec === undefined
      ? [projectCompiler(from, options)]
      : await (await import("./spec.ts")).resolveSpec(spec, from, options);
  if (!options.unlimited) return choices;

  const native = choices.find(isNative);
  if (native) {
    const hint = "Pass --typescript 6 (or a 5.x) with --unlimited, or leave --typescript out.";
    throw new DtsrError("usage", `TypeScript ${native.version} ${CANNOT_BE_LIFTED}`, hint);
  }
  return choices.map((choice) => ({ ...choice, unlimited: true }));
}

function projectCompiler(from: string, { unlimited }: ResolveOptions): Choice {
  const own = installedPackage("typescript", from);
  if (!own) return { ...bundled(), reason: "bundled, as the project has none" };

  const objection = objectionTo(own.version) ?? (unlimited && isNative(own) && CANNOT_BE_LIFTED);
  if (!objection) return { ...own, reason: "installed in the project" };

  const fallback = bundled();
  const theirs = `the project's ${own.version}`;
  return {
    ...fallback,
    reason: `bundled, in place of ${theirs}`,
    notice: `Using the bundled TypeScript ${fallback.version}: ${theirs} ${objection}.`,
  };
}
