import { remove } from "../../compiler/cache/folder.ts";
import { allEntries, connectTo } from "./entries.ts";
import { post } from "./protocol.ts";

/** A keeper that does not answer in this time is suspended. It ends when it finds its entry gone. */
const PATIENCE_MS = 3000;

/** Ends the keepers of these entries and their engines, and returns how many were running. */
export async function stopKeepers(entries: readonly string[] = allEntries()): Promise<number> {
  const wereRunning = await Promise.all(entries.map(stopKeeper));
  return wereRunning.filter(Boolean).length;
}

async function stopKeeper(entry: string): Promise<boolean> {
  const socket = await connectTo(entry);
  remove(entry);
  if (!socket) return false;

  post(socket, { stop: true });
  socket.setTimeout(PATIENCE_MS, () => socket.destroy()).resume();
  await new Promise((resolve) => socket.once("close", resolve));
  return true;
}
