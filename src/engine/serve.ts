// The engine's process: loads one compiler, then runs the jobs that its parent sends, in turn.
import { whenCommandEnds } from "../command-end.ts";
import { loadCompiler } from "../compiler/load.ts";
import type { JobMessage, JobOutcome, Reply } from "./job.ts";
import { runJob } from "./run-job.ts";

const [version = "", directory = ""] = process.argv.slice(-2);
const installation = { version, directory };

// If the compiler cannot be loaded, each job reports that.
const compiler = loadCompiler(installation);
compiler.catch(() => {});

function reply(message: Reply): void {
  if (process.connected) process.send?.(message, () => {});
}

const goHome = (): void => process.chdir(__dirname);

/** Takes on the working folder and the environment of a command that did not start this process. */
function adopt({ cwd, env }: NonNullable<JobMessage["surroundings"]>): void {
  process.chdir(cwd);
  // A folder cannot be unmounted, or on Windows deleted, while a process is in it.
  whenCommandEnds(goHome);
  for (const name of Object.keys(process.env)) if (!(name in env)) delete process.env[name];
  for (const [name, value] of Object.entries(env)) {
    if (process.env[name] !== value) process.env[name] = value;
  }
}

async function perform(request: JobMessage): Promise<JobOutcome> {
  if (request.surroundings) {
    await compiler.catch(() => {});
    adopt(request.surroundings);
  }
  if (!request.unlimited) return runJob(request, compiler, (event) => reply({ event }));
  const { runUnlimited } = await import("./unlimited.ts");
  return runUnlimited(request, { installation, compiler, reply });
}

async function stop(exitCode: number): Promise<void> {
  await compiler.then((loaded) => loaded.close()).catch(() => {});
  process.exit(exitCode);
}

// If the native compiler dies, so does this process. The parent reads why from their stderr.
process.on("message", (request: JobMessage) => perform(request).then(reply, () => stop(1)));
process.on("disconnect", () => stop(0));
reply({ ready: true });
