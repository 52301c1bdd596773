// What a command and a keeper say to each other, as one line of JSON for each message. A keeper is
// the process that holds a resident engine. It refuses a command by closing the connection.
import type { Socket } from "node:net";
import type { EngineCompiler } from "../../compiler/find/choice.ts";
import type { JobMessage, Reply } from "../job.ts";

/** The argument of `keeper.process.ts`. */
export interface KeeperOrder {
  compiler: EngineCompiler;
  identity: string;
  /** The file under which commands find the keeper. */
  entry: string;
}

/** A command's first message. */
export interface Claim {
  identity: string;
  /** The folder of the project that the command is about. */
  project: string;
  /** How long the engine is to stay after this command. */
  idleSeconds: number;
}

export type ToKeeper = { claim: Claim } | { stop: true } | JobMessage;

/** A keeper first accepts a claim, and then passes on its engine's replies. */
export type FromKeeper = { accepted: { keeper: number; commands: number } } | Reply;

export function post(socket: Socket, message: ToKeeper | FromKeeper): void {
  if (socket.writable) socket.write(`${JSON.stringify(message)}\n`);
}

/** Calls `listener` with each message. A line that is no message ends the connection. */
export function onMessages<Message>(socket: Socket, listener: (message: Message) => void): void {
  let unfinished = "";
  socket.setEncoding("utf8").on("data", (text: string) => {
    const [first = "", ...rest] = text.split("\n");
    const lines = [unfinished + first, ...rest];
    unfinished = lines.pop() as string;

    for (const line of lines) {
      const message = parse(line);
      if (!message) socket.destroy();
      if (!socket.destroyed) listener(message as Message);
    }
  });
}

function parse(line: string): object | undefined {
  try {
    const message: unknown = JSON.parse(line);
    return typeof message === "object" && message !== null ? message : undefined;
  } catch {
    return undefined;
  }
}
