import { createRequire } from "node:module";
import { COMPILER_DIED, type Compiler } from "../compiler/seam.ts";
import { toFailure } from "../errors.ts";
import type { Job, Outcome, Request } from "./job.ts";

const requireBundle = createRequire(__filename);

/** Runs a job in this thread. It throws only if the native compiler's process has died. */
export async function runJob(
  { job, input }: Request,
  compiler: Promise<Compiler>,
  emit: (event: unknown) => void,
): Promise<Outcome> {
  try {
    const { run }: { run: Job } = requireBundle(`./${job}.job.js`);
    return { done: true, output: run(input as never, { compiler: await compiler, emit }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === COMPILER_DIED) throw error;
    return { failure: toFailure(error) };
  }
}
