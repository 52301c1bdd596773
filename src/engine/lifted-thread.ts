// A thread of the engine's process that runs jobs on a compiler without limits. It is a thread
// because only a thread can be given a large stack. It shares nothing with the ordinary compiler.
import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import { preload } from "../compiler/cache/preloaded.ts";
import { loadTypeScript } from "../compiler/classic/module.ts";
import { loadCompiler } from "../compiler/load.ts";
import type { JobMessage } from "./job.ts";
import { runJob } from "./run-job.ts";
import type { ThreadData } from "./unlimited.ts";

const { installation, ...lift }: ThreadData = workerData;
const { directory } = installation;

const ts = loadTypeScript(directory, createRequire(`${directory}/`), lift);
preload({ classic: { ts, parsed: new Map() } });
const compiler = loadCompiler(installation);

parentPort?.on("message", async (request: JobMessage) => {
  const emit = (event: unknown): void => parentPort?.postMessage({ event });
  parentPort?.postMessage(await runJob(request, compiler, emit));
});
