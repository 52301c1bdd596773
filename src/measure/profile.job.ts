import type { Profile } from "../compiler/profile.ts";
import type { JobContext } from "../engine/job.ts";
import type { Input } from "../evaluate/query/input.ts";
import { readConfig } from "../project/config.ts";
import { compilerTextOf } from "../project/source/mapped.ts";
import type { HotSpots } from "./hot-spots.ts";
import { findHotSpots } from "./project-hot-spots.ts";
import { traceSource } from "./trace-source.ts";

/** A whole project, given by its config file, or one source, which is always traced. */
export type ProfileSubject = { project: string; trace: boolean } | { source: Input };

export interface ProfileProgress {
  file: string;
  done: number;
  all: number;
}

export interface Output extends Profile {
  hotSpots?: HotSpots;
}

/**
 * Checks a project or a source. Give each a new engine: one that has run before is faster, so the
 * times could not be compared.
 */
export function run(
  request: ProfileSubject,
  { compiler, emit }: JobContext<ProfileProgress>,
): Output {
  if ("source" in request) return traceSource(compiler, request.source);

  const config = readConfig(compiler, request.project);
  const profile = compiler.profile(config, {
    trace: request.trace,
    textOf: compilerTextOf,
    onFile: (file, done, all) => emit({ file, done, all }),
  });
  if (!request.trace) return profile;

  const program = compiler.createProgram({ config, roots: config.files });
  return { ...profile, hotSpots: findHotSpots(program, profile.events) };
}
