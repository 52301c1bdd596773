import type { JobContext } from "../engine/job.ts";
import { projectsOf, readConfig } from "../project/config.ts";

/** The config files that have files to check: the one given, and those that it references. */
export function run(file: string, { compiler }: JobContext): string[] {
  const read = (each: string) => readConfig(compiler, each);
  const projects = [...projectsOf(read(file), read)];
  return projects.filter(({ files }) => files.length > 0).flatMap((project) => project.file ?? []);
}
