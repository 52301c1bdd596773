import type { EngineCompiler } from "../../compiler/find/choice.ts";
import { DtsrError } from "../../errors.ts";
import type { JobMessage, Performer, SendOptions } from "../job.ts";
import { startOwnProcess } from "../own-process.ts";
import { onInterruption, passOn } from "../process.ts";
import { engineEnvironment } from "../spawn.ts";
import { type Claimed, claimEngine } from "./claim.ts";
import { post } from "./protocol.ts";

export interface ResidentUse {
  /** The folder of the project that the command is about. */
  project: string;
  /** Hears which engine is used, and why, in words. */
  tell?(text: string): void;
}

const USUAL_IDLE_SECONDS = 15 * 60;

const LOST = Symbol("the connection ended before the job did");

/**
 * Runs jobs on the compiler's resident engine. Where that cannot be had, or is lost, they run in a
 * process of the command's own, as they would without it.
 */
export function useResident(compiler: EngineCompiler, { project, tell }: ResidentUse): Performer {
  const surroundings = { cwd: process.cwd(), env: engineEnvironment(compiler.pnpHook) };
  let own: Performer | undefined;
  let isClosed = false;

  const claiming = claimEngine(compiler, project, secondsToIdle()).then((claimed) => {
    if ("obstacle" in claimed) return void tell?.(`the command's own, as ${claimed.obstacle}`);
    const history = claimed.commands > 0 ? `command ${claimed.commands + 1}` : "just started";
    tell?.(`resident, in process ${claimed.keeper} (${history})`);
    return claimed;
  });

  return {
    async perform(request, options) {
      const claimed = await claiming;
      // A job that runs again reports the same events again, and the caller has heard some.
      let heard = 0;
      if (claimed && !claimed.socket.destroyed) {
        const onEvent = (event: unknown): void => {
          heard++;
          options.onEvent?.(event);
        };
        const output = await relay(claimed, { ...request, surroundings }, { ...options, onEvent });
        if (output !== LOST) return output;
        tell?.("the command's own, as the kept one has ended");
      }

      if (isClosed) throw new DtsrError("evaluation", "the compiler was stopped");
      own ??= startOwnProcess(compiler);
      const onEvent = (event: unknown): unknown => --heard < 0 && options.onEvent?.(event);
      return own.perform(request, { ...options, onEvent });
    },
    async close() {
      isClosed = true;
      (await claiming)?.socket.destroy();
      await own?.close();
    },
  };
}

function secondsToIdle(): number {
  const text = process.env.DTSR_RESIDENT_IDLE;
  const seconds = text ? Number(text) : USUAL_IDLE_SECONDS;
  if (seconds > 0 && Number.isFinite(seconds)) return seconds;
  const message = `DTSR_RESIDENT_IDLE takes a positive number of seconds, not '${text}'`;
  throw new DtsrError("usage", message);
}

/** The output of one job. A timeout or an abort ends the connection, and the keeper the job. */
function relay(claimed: Claimed, request: JobMessage, options: SendOptions): Promise<unknown> {
  const { socket } = claimed;
  let stopListening = (): void => {};
  return new Promise((resolve, reject) => {
    const onClose = (): void => resolve(LOST);
    socket.on("close", onClose);
    claimed.onReply = (reply) => passOn(reply, options, { resolve, reject });
    const stopWaiting = onInterruption(options, (reason) => {
      reject(reason);
      socket.destroy();
    });
    stopListening = () => {
      stopWaiting();
      socket.off("close", onClose);
    };
    post(socket, request);
  }).finally(() => stopListening());
}
