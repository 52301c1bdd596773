import type { Problem, ProgramRequest } from "../seam.ts";
import { domStubs } from "./dom.ts";

/** The compiler options of a request. */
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

/** Whether a config's error matters. That it includes no file does not: dtsr brings its own roots. */
export function isConfigProblem({ code }: Problem): boolean {
  return code !== 18002 && code !== 18003;
}
