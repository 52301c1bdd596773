// How a command gets a resident engine to itself.
import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import { dirname, join } from "node:path";
import type { EngineCompiler } from "../../compiler/find/choice.ts";
import type { Reply } from "../job.ts";
import { engineEnvironment, heapMegabytes } from "../spawn.ts";
import { connectTo, entryFor } from "./entries.ts";
import { identityOf } from "./identity.ts";
import { type FromKeeper, type KeeperOrder, onMessages, post } from "./protocol.ts";

/** A keeper is never busy itself, so one that takes longer to accept a command is suspended. */
const ACCEPT_WITHIN_MS = 2000;
const START_WITHIN_MS = 10_000;

export interface Claimed {
  socket: Socket;
  /** The keeper's process id. */
  keeper: number;
  /** How many commands the engine has served before. */
  commands: number;
  /** Gets each reply of the engine. */
  onReply?(reply: Reply): void;
}

/** Claims the compiler's resident engine, and starts one if there is none. Or else says why not. */
export async function claimEngine(
  compiler: EngineCompiler,
  project: string,
  idleSeconds: number,
): Promise<Claimed | { obstacle: string }> {
  const identity = identityOf(compiler);
  const entry = entryFor(identity);
  if (!entry) return { obstacle: "the cache folder is not private, or cannot be written" };

  let socket = await connectTo(entry);
  if (!socket) {
    await startKeeper({ compiler, identity, entry });
    socket = await connectTo(entry);
  }
  if (!socket) return { obstacle: "none could be kept" };

  post(socket, { claim: { identity, project, idleSeconds } });
  return (await acceptance(socket)) ?? { obstacle: "the kept one is busy" };
}

function acceptance(socket: Socket): Promise<Claimed | undefined> {
  const timer = setTimeout(() => socket.destroy(), ACCEPT_WITHIN_MS);
  let claimed: Claimed | undefined;
  return new Promise<Claimed | undefined>((resolve) => {
    socket.once("close", () => resolve(undefined));
    onMessages(socket, (message: FromKeeper) => {
      if (!("accepted" in message)) return claimed?.onReply?.(message);
      claimed = { socket, ...message.accepted };
      resolve(claimed);
    });
  }).finally(() => clearTimeout(timer));
}

/** Resolves when the keeper listens, or has failed to. It says so by closing its channel. */
async function startKeeper({ compiler, identity, entry }: KeeperOrder): Promise<void> {
  const { version, directory, unlimited, pnpHook, expectsDom } = compiler;
  const order: KeeperOrder = {
    compiler: { version, directory, unlimited, pnpHook, expectsDom },
    identity,
    entry,
  };
  // The keeper gives its engine a heap of the size that its own flags name.
  const heap = `--max-old-space-size=${heapMegabytes(unlimited)}`;
  const args = [heap, join(__dirname, "keeper.js"), JSON.stringify(order)];
  const child = spawn(process.execPath, args, {
    cwd: dirname(entry),
    env: engineEnvironment(pnpHook),
    detached: true,
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    windowsHide: true,
  });

  const timer = setTimeout(() => child.kill("SIGKILL"), START_WITHIN_MS);
  await new Promise((resolve) => child.once("disconnect", resolve).on("error", resolve));
  clearTimeout(timer);
  child.unref();
}
