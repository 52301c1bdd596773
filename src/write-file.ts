import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Options } from "write-file-atomic";
import { DtsrError } from "./errors.ts";
import { displayPath } from "./paths.ts";

/** The signals that are commonly sent to end a program. */
const SIGNALS: NodeJS.Signals[] =
  process.platform === "win32"
    ? ["SIGINT"]
    : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGALRM", "SIGUSR2"];

/** Replaces a file all at once or not at all. A signal ends the process only after that. */
export function writeFile(file: string, content: string | Buffer, options?: Options): void {
  holdSignals();
  (require("write-file-atomic") as typeof import("write-file-atomic")).sync(file, content, options);
}

/** Writes a report where the user asked for it, and makes its folder. It may be a device. */
export function writeOutput(file: string, content: string): void {
  writingTo(file, () => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  });
}

/** Runs `write`, and turns an error of the file system into one that names `path`. */
export function writingTo(path: string, write: () => void): void {
  try {
    write();
  } catch (error) {
    const { syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall) throw error;
    throw new DtsrError("usage", `cannot write ${displayPath(path)}: ${message}`);
  }
}

let release: NodeJS.Immediate | undefined;

/**
 * write-file-atomic listens for signals while it writes, and stops before Node's event loop could
 * hand one over, so the signal would be lost. This listens until the loop has looked for signals,
 * which it does between two rounds of `setImmediate`.
 * See `writeFileSync` in
 * https://github.com/npm/write-file-atomic/blob/v6.0.0/lib/index.js
 */
function holdSignals(): void {
  if (release) clearImmediate(release);
  else for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  release = setImmediate(() => {
    release = setImmediate(stopListening);
  });
}

function onSignal(signal: NodeJS.Signals): void {
  stopListening();
  // A test runner that hosts dtsr has listeners of its own, which come next.
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function stopListening(): void {
  clearImmediate(release);
  release = undefined;
  for (const signal of SIGNALS) process.off(signal, onSignal);
}
