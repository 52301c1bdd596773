import { linkSync, rmSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { peekSource } from "../../project/source/read.ts";

/** Runs `work` while no other process holds the folder. A dead process's lock is taken over. */
export async function withLock<Result>(
  folder: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const [lock, own] = [`${folder}/lock`, `${folder}/lock-${process.pid}`];
  writeFileSync(own, String(process.pid));
  while (!take(own, lock)) await setTimeout(25);
  return work().finally(() => rmSync(lock, { force: true }));
}

function take(own: string, lock: string): boolean {
  try {
    // Unlike a new file, a link never exists without its content, the holder's process id.
    linkSync(own, lock);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
  const holder = peekSource(lock)?.text;
  if (holder && !isAlive(Number(holder))) rmSync(lock, { force: true });
  return false;
}

export function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== "ESRCH";
  }
}
