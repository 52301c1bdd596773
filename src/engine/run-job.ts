import { createRequire } from "node:module";
import { join } from "node:path";
import { preloaded } from "../compiler/cache/preloaded.ts";
import { COMPILER_DIED, type Compiler } from "../compiler/seam.ts";
import { toFailure } from "../errors.ts";
import { memoize } from "../memoize.ts";
import type { Job, JobMessage, JobOutcome } from "./job.ts";

const loadJob = memoize((name: string) => {
  const file = join(__dirname, `${name}.job.js`);
  const { requireBundle = createRequire(file) } = preloaded();
  return requireBundle(file) as { run: Job };
});

/** Runs a job in this thread. It throws only if the native compiler's process has died. */
export async function runJob(
  { job, input }: JobMessage,
  compiler: Promise<Compiler>,
  emit: (event: unknown) => void,
): Promise<JobOutcome> {
  try {
    const { run } = loadJob(job);
    return { done: true, output: run(input as never, { compiler: await compiler, emit }) };
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === COMPILER_DIED) throw error;
    return { failure: toFailure(error) };
  }
}
