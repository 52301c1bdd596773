import { readFileSync } from "node:fs";
import { manifestFor } from "../../manifest.ts";
import type { Problem, ProgramRequest } from "../seam.ts";
import { domStubs } from "./dom.ts";

/** The config's options, with the request's flags and modules, and without tracing. */
export function optionsOf({
  config,
  flags,
  modules = {},
}: ProgramRequest): Record<string, unknown> {
  const aliases = Object.entries(modules).map(([specifier, file]) => [specifier, [file]]);
  const paths =
    aliases.length > 0
      ? { paths: { ...(config.options.paths as object), ...Object.fromEntries(aliases) } }
      : {};
  return {
    ...config.options,
    ...paths,
    noCheck: false,
    traceResolution: false,
    generateTrace: undefined,
    ...flags,
  };
}

/** The texts that stand in for files in a request. */
export function overlayOf(
  { overlay = new Map(), withoutDom }: ProgramRequest,
  libraries: string,
): ReadonlyMap<string, string> {
  return withoutDom ? new Map([...domStubs(libraries), ...overlay]) : overlay;
}

/** A config that includes no file is no problem, because dtsr brings its own roots. */
const NO_INPUTS = [18002, 18003];

const UNKNOWN_OPTION = [5023, 5025];

/** Options that TypeScript 7 no longer knows, and that changed only output or error reports. */
const RETIRED_OPTIONS = [
  "charset",
  "importsNotUsedAsValues",
  "noImplicitUseStrict",
  "out",
  "preserveValueImports",
  "suppressExcessPropertyErrors",
  "suppressImplicitAnyIndexErrors",
];

/** Retired options that changed types, and so can be passed over only where they are off. */
const RETIRED_TYPE_OPTIONS = ["keyofStringsOnly", "noStrictGenericChecks"];

/** Whether a config's error can change an answer. */
export function isConfigProblem({ code, message, file, end }: Problem): boolean {
  if (!UNKNOWN_OPTION.includes(code)) return !NO_INPUTS.includes(code);

  const option = /'(\w+)'/.exec(message)?.[1] ?? "";
  if (!file || !RETIRED_TYPE_OPTIONS.includes(option)) return !RETIRED_OPTIONS.includes(option);
  const text = readFileSync(file, "utf8").replace(/^\ufeff/, "");
  return !/^\s*:\s*false\b/.test(text.slice(end));
}

/** A file lies outside `rootDir`, or is not listed in a composite project. */
const ABOUT_OUTPUT_LAYOUT = [6059, 6307];

/** dtsr emits nothing and chooses its own roots, so the layout of the output does not matter. */
export function isProgramProblem({ code }: Problem): boolean {
  return !ABOUT_OUTPUT_LAYOUT.includes(code);
}

/** Members of `ModuleKind`, which has these numbers in every version. */
const MODULE_KINDS = { commonJs: 1, esNext: 99, node16: 100, nodeNext: 199 } as const;

/** Whether a plain import in a file takes a package's `require` or its `import` condition. */
export function importMode(file: string, module: unknown): 1 | 99 {
  const { commonJs, esNext, node16, nodeNext } = MODULE_KINDS;
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  if (letter) return letter === "c" ? commonJs : esNext;

  const followsNode = Number(module) >= node16 && Number(module) <= nodeNext;
  const isCommonJs = followsNode ? manifestFor(file).type !== "module" : module === commonJs;
  return isCommonJs ? commonJs : esNext;
}
