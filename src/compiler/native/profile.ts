import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { DtsrError } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { displayPath } from "../../paths.ts";
import {
  type Profile,
  type ProfileRequest,
  readTrace,
  type TraceEvent,
  withTemporaryFolder,
} from "../profile.ts";
import type { Config } from "../seam.ts";

/**
 * Runs the compiler as a command, because its API can neither count nor trace the work of the
 * checker that finds errors.
 */
export function nativeProfile(
  executable: string,
  config: Config,
  { trace, textOf }: ProfileRequest,
): Profile {
  const file = config.file as string;
  return withTemporaryFolder((folder) => {
    const { incremental, composite } = config.options;
    const args = [
      [
        "--project",
        file,
        "--noEmit",
        "--noCheck",
        "false",
        "--extendedDiagnostics",
        "--pretty",
        "false",
      ],
      // Several checkers would each repeat the work that their files share.
      ["--singleThreaded"],
      // An earlier run's build info would make it skip the check.
      incremental || composite ? ["--tsBuildInfoFile", join(folder, "build")] : [],
      trace ? ["--generateTrace", folder] : [],
    ].flat();

    const { stdout, stderr, error } = spawnSync(executable, args, {
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      windowsHide: true,
    });
    if (error) throw error;

    const errors = stdout.match(/^(\S.*: )?error TS\d+: .*/gm) ?? [];
    const unbuilt = errors.find((line) => line.includes("error TS6305:"));
    const figure = (name: string): number =>
      Number(new RegExp(`^${name}: +([\\d.]+)s?\\r?$`, "m").exec(stdout)?.[1]);
    if (!unbuilt && Number.isNaN(figure("Types"))) throw new Error(stderr || stdout);
    if (unbuilt || (errors.length > 0 && Number.isNaN(figure("Check time")))) {
      const reasons = (unbuilt ? [unbuilt] : errors.slice(0, 10)).join("\n").replace(/^/gm, "  ");
      const hint = unbuilt && "Build the projects that it references first, with: tsc --build";
      throw new DtsrError(
        "evaluation",
        `the compiler cannot check ${displayPath(file)}\n${reasons}`,
        hint,
      );
    }

    const events = trace ? inUtf16(readTrace(folder), textOf) : [];
    // Even the trace of an empty project has events. A port may take the flag and record nothing.
    if (trace && events.length === 0) {
      const hint = "Trace on TypeScript itself, with --typescript 7.";
      throw new DtsrError("usage", `${displayPath(executable)} writes no trace`, hint);
    }

    return {
      checkMs: (figure("Check time") || 0) * 1000,
      instantiations: figure("Instantiations"),
      types: figure("Types"),
      errors: errors.length,
      events,
    };
  });
}

/** Converts the offsets in a trace, which count bytes of UTF-8, to positions in a string. */
function inUtf16(events: TraceEvent[], textOf: ProfileRequest["textOf"]): TraceEvent[] {
  const bytesOf = memoize((file: string) => Buffer.from(textOf(file)));
  for (const { args } of events) {
    if (!args?.path || args.pos === undefined) continue;
    for (const key of ["pos", "end"] as const)
      args[key] = bytesOf(args.path).toString("utf8", 0, args[key]).length;
  }
  return events;
}
