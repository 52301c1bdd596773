import type { Profile } from "../compiler/profile.ts";
import type { JobContext } from "../engine/job.ts";
import { readConfig } from "../project/config.ts";
import { peekSource } from "../project/source.ts";
import { findHotSpots, type HotSpots } from "./hot-spots.ts";

export interface Input {
  /** A tsconfig file. */
  project: string;
  trace: boolean;
}

export interface Progress {
  file: string;
  done: number;
  all: number;
}

export interface Output extends Profile {
  hotSpots?: HotSpots;
}

/** Checks a project. Give each a new engine: one that has run before is faster, and the times would not compare. */
export function run({ project, trace }: Input, { compiler, emit }: JobContext<Progress>): Output {
  const config = readConfig(compiler, project);
  const onFile = (file: string, done: number, all: number): void => emit({ file, done, all });
  const textOf = (file: string): string => peekSource(file)?.text ?? "";
  const profile = compiler.profile(config, { trace, textOf, onFile });
  if (!trace) return profile;
  const program = compiler.createProgram({ config, roots: config.files });
  return { ...profile, hotSpots: findHotSpots(program, profile.events) };
}
