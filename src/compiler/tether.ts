import { type ChildProcess, spawn } from "node:child_process";
import type { Socket } from "node:net";

const POSIX = process.platform !== "win32";

/** Spawn options that give a child a process group, so that its own children end with it. */
export const OWN_GROUP = { detached: POSIX, windowsHide: true };

/** Ends a child that was spawned with `OWN_GROUP`, and its children, however busy they are. */
export function killGroup(child: ChildProcess): void {
  try {
    if (POSIX && child.pid) process.kill(-child.pid, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // It has ended already.
  }
}

/**
 * Makes sure that a child spawned with `OWN_GROUP` ends when this process does, by whatever signal.
 * A busy compiler cannot notice that itself. So a shell waits until a pipe from this process
 * closes, and then kills the child's group. On Windows, Node ends its children without that.
 */
export function tether(child: ChildProcess): void {
  if (!POSIX || !child.pid) return;

  const guard = spawn("/bin/sh", ["-c", 'read _; kill -s KILL -- "-$0"', String(child.pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  guard.on("error", () => {}).unref();
  (guard.stdin as Socket).unref();

  // This process then waits for the shell, so that it leaves no zombie behind.
  child.once("exit", () => {
    guard.ref();
    guard.kill("SIGKILL");
  });
}
