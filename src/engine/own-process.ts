import type { EngineCompiler } from "../compiler/find/choice.ts";
import { killGroup } from "../compiler/tether.ts";
import { takeEarlyProcess } from "./early.ts";
import type { JobMessage, Performer, SendOptions } from "./job.ts";
import { send, startProcess } from "./process.ts";

export interface OwnProcess extends Performer {
  /** False from the death of a process until the next job starts another. */
  isAlive(): boolean;
}

/** Runs jobs in a child of this process. If that dies, the next job gets a new one. */
export function startOwnProcess(compiler: EngineCompiler): OwnProcess {
  let current = takeEarlyProcess(compiler) ?? startProcess(compiler, true);
  let isBusy = false;
  let isClosed = false;

  async function perform(request: JobMessage, options: SendOptions): Promise<unknown> {
    if (!current.child.connected) current = startProcess(compiler, true);

    isBusy = true;
    const output = send(current, request, options);
    await Promise.allSettled([output]);
    isBusy = false;

    // The build starts only now, so that it does not take a core from the first job.
    current.buildSnapshot?.();
    current.buildSnapshot = undefined;

    if (isClosed || options.signal?.aborted || (await current.isSound)) return output;
    killGroup(current.child);
    current = startProcess(compiler, false);
    return perform(request, options);
  }

  return {
    perform,
    isAlive: () => current.child.connected,
    async close() {
      isClosed = true;
      // An idle engine ends its compiler's process itself, which leaves no zombie behind.
      if (isBusy || !current.child.connected) killGroup(current.child);
      else current.child.disconnect();
      await current.ended;
    },
  };
}
