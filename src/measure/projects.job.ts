import type { JobContext } from "../engine/job.ts";
import { projectsOf, readConfig } from "../project/config.ts";

/** The tsconfig files that have files to check: the one given, and those that it references. */
export function run(file: string, { compiler }: JobContext): string[] {
  const read = (each: string) => readConfig(compiler, each);
  return [...projectsOf(read(file), read)].flatMap(
    (project) => (project.files.length > 0 && project.file) || [],
  );
}
