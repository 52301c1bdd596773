// A process that holds one resident engine, and lends it to one command at a time. It does no work
// itself, so it can always turn a second command away, and end a job whose command has gone.
import { createServer, type Socket } from "node:net";
import { dirname } from "node:path";
import { markUsed, remove } from "../../compiler/cache/folder.ts";
import { stat } from "../../paths.ts";
import { allEntries, listenAt } from "./entries.ts";
import { keepEngine, type Lease } from "./kept-engine.ts";
import { type Claim, type KeeperOrder, onMessages, post, type ToKeeper } from "./protocol.ts";
import { stopKeepers } from "./stop.ts";

/** A new keeper ends the least recently used ones beyond this number. */
const MOST_KEEPERS = 4;

const CHECK_EVERY_MS = 1000;

/** How long a new keeper waits for its first command. */
const FIRST_COMMAND_WITHIN_MS = 30_000;

const { compiler, identity, entry }: KeeperOrder = JSON.parse(process.argv[2] ?? "");
const engine = keepEngine(compiler);
let entryNumber: number | undefined;
let isBusy = false;
let endsAt = Date.now() + FIRST_COMMAND_WITHIN_MS;

/** Another keeper may have taken the entry, or the cache may have been deleted. */
const ownsEntry = (): boolean => stat(entry)?.ino === entryNumber;

async function stop(): Promise<void> {
  if (ownsEntry()) remove(entry);
  await engine.close();
  process.exit(0);
}

function serve(socket: Socket): void {
  let lease: Lease | undefined;

  async function accept(claim: Claim): Promise<void> {
    isBusy = true;
    const closed = new Promise((resolve) => socket.once("close", resolve));
    lease = await engine.begin(claim.project);
    post(socket, { accepted: { keeper: process.pid, commands: lease.commands } });
    markUsed(entry);

    await closed;
    lease.end();
    isBusy = false;
    endsAt = Date.now() + claim.idleSeconds * 1000;
  }

  socket.on("error", () => {});
  onMessages(socket, async (message: ToKeeper) => {
    if ("stop" in message) return stop();
    if ("claim" in message && message.claim?.identity === identity && !isBusy) {
      return accept(message.claim);
    }
    const isDone = "job" in message && (await lease?.run(message, (reply) => post(socket, reply)));
    if (!isDone) socket.destroy();
  });
}

async function main(): Promise<void> {
  await listenAt(createServer(serve), entry);
  entryNumber = stat(entry)?.ino;
  process.disconnect?.();

  setInterval(() => {
    if (!isBusy && (Date.now() > endsAt || !ownsEntry())) stop();
  }, CHECK_EVERY_MS);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);

  const others = allEntries(dirname(entry)).filter((each) => each !== entry);
  await stopKeepers(others.slice(MOST_KEEPERS - 1));
}

main();
