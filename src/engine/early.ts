// An engine takes longer to start than the command takes to load and to read its arguments. So the
// command starts one first, for the compiler that it will most likely choose.
import type { EngineCompiler } from "../compiler/find/choice.ts";
import { killGroup } from "../compiler/tether.ts";
import { type EngineProcess, startProcess } from "./process.ts";

// It is kept on the global object, because it is started and taken in separate bundles.
const holder = globalThis as {
  dtsrEarlyEngine?: { compiler: EngineCompiler; process: EngineProcess };
};

/** Starts an engine's process. If nothing takes it, it ends with this process. */
export function startEarlyProcess(compiler: EngineCompiler): void {
  const early = startProcess(compiler, true);
  holder.dtsrEarlyEngine = { compiler, process: early };
  keepAliveFor(early, false);
}

/** The process that was started early, if the guess was right. Otherwise it is ended. */
export function takeEarlyProcess(wanted: EngineCompiler): EngineProcess | undefined {
  const early = holder.dtsrEarlyEngine;
  if (!early) return undefined;
  holder.dtsrEarlyEngine = undefined;
  keepAliveFor(early.process, true);

  const settings = ["directory", "unlimited", "pnpHook", "expectsDom"] as const;
  if (settings.every((name) => early.compiler[name] === wanted[name])) return early.process;
  killGroup(early.process.child);
  return undefined;
}

/** Sets whether this process waits for the engine's before it exits. */
function keepAliveFor({ child }: EngineProcess, keep: boolean): void {
  type Handle = { ref(): void; unref(): void } | null | undefined;
  for (const handle of [child, child.channel, child.stderr] as Handle[]) {
    handle?.[keep ? "ref" : "unref"]();
  }
}
