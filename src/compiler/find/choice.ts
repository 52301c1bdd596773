import { DtsrError } from "../../errors.ts";
import type { Installation } from "../seam.ts";

/** A compiler, and how an engine must run it. */
export interface EngineCompiler extends Installation {
  /** Its limits are lifted for the jobs that meet one. */
  unlimited?: boolean;
  /** The `.pnp.cjs` of a Yarn Plug'n'Play project, without which its files cannot be read. */
  pnpHook?: string;
  /**
   * Its jobs will likely load the DOM library, so it starts with that parsed. This takes much less
   * time than parsing it, and is wasted where the DOM is left out.
   */
  expectsDom?: boolean;
}

/** A compiler that was chosen, and why. */
export interface Choice extends EngineCompiler {
  reason: string;
  /** Set where it is not the compiler that the user would expect. */
  notice?: string;
}

export interface ResolveOptions {
  /** Where a relative path in the spec starts. */
  cwd?: string;
  /** Called before each download. */
  onProgress?(text: string): void;
  /** Leaves the project's own compiler aside, and its Plug'n'Play too. */
  ignoresProject?: boolean;
  /** Asks for compilers whose limits can be lifted. */
  unlimited?: boolean;
}

/** The versions of TypeScript that the user's npm would install. */
export interface Releases {
  versions: string[];
  tags: Record<string, string>;
  /** The versions that are left out of `versions`, because npm's settings call them too recent. */
  tooRecent?: string[];
}

/** Why a compiler cannot be used, and what to do if it was asked for. */
export interface Objection {
  /** Completes "TypeScript 7.1.2 ...". */
  reason: string;
  hint?: string;
}

export const SPEC_FORMS =
  "--typescript takes a version (5.9), a range ('>=5.6'), a tag (latest), an installed package, " +
  "'*', a path or a comma list.";

/** The name of a package or of a tag. */
export const PACKAGE_OR_TAG = /^(@[\w.-]+\/)?[a-z][\w.-]*$/i;

/** The first nightly build of 7.1 that has all of the API that dtsr calls, as 7.1.1-rc has. */
const FIRST_NIGHTLY = 20261202;

/** Why a version cannot be used, if it cannot. */
export function objectionTo(version: string, { unlimited }: ResolveOptions = {}) {
  const objection = (reason: string, hint?: string): Objection => ({ reason, hint });
  const major = Number.parseInt(version, 10);
  if (major < 5) return objection("is older than 5.0, the first version that dtsr runs on");
  if (version.startsWith("7.0.")) return objection("has no stable API; 7.1 and later have");

  const nightly = Number(/^7\.1\.0-dev\.(\d+)/.exec(version)?.[1] ?? 0);
  if (version.startsWith("7.1.0-") && nightly < FIRST_NIGHTLY) {
    return objection("lacks parts of the API that dtsr calls; 7.1.1-rc and later have them");
  }
  if (unlimited && major >= 7) {
    return objection(
      "is the native compiler, whose limits --unlimited cannot lift",
      "Pass --typescript 6 with --unlimited, or leave --typescript out.",
    );
  }
  return undefined;
}

export function refusal(version: string, { reason, hint }: Objection): DtsrError {
  return new DtsrError("usage", `TypeScript ${version} ${reason}`, hint);
}
