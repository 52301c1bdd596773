// The engine's process: loads one compiler, then runs the jobs that its parent sends, one at a time.
import { createRequire } from "node:module";
import { loadCompiler } from "../compiler/load.ts";
import { COMPILER_DIED } from "../compiler/seam.ts";
import { toFailure } from "../errors.ts";
import type { Job, Reply, Request } from "./job.ts";

const [version = "", directory = ""] = process.argv.slice(-2);
const loadJob = createRequire(__filename);
const loading = loadCompiler({ version, directory });
const reply = (message: Reply): unknown => process.connected && process.send?.(message, () => {});

process.on("message", async ({ job, input }: Request) => {
  try {
    const { run }: { run: Job } = loadJob(`./${job}.job.js`);
    const context = { compiler: await loading, emit: (event: unknown) => void reply({ event }) };
    reply({ done: true, output: run(input as never, context) });
  } catch (error) {
    // The parent has the compiler's last words, on the stderr that the two share.
    if ((error as NodeJS.ErrnoException).code === COMPILER_DIED) return stop(1);
    reply({ failure: toFailure(error) });
  }
});
process.on("disconnect", () => stop(0));
loading.catch(() => {});
reply({ ready: true });

async function stop(code: number): Promise<void> {
  await loading.then((compiler) => compiler.close()).catch(() => {});
  process.exit(code);
}
