// Memory is read from /proc, so it is measured on Linux only.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { environment } from "./measure.mjs";

export const canMeasureMemory = existsSync("/proc/self/smaps_rollup");

function read(file) {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

function family(pid) {
  const threads = existsSync(`/proc/${pid}/task`) ? readdirSync(`/proc/${pid}/task`) : [];
  const children = threads.flatMap(
    (thread) => read(`/proc/${pid}/task/${thread}/children`).match(/\d+/g) ?? [],
  );
  return [pid, ...children.flatMap(family)];
}

/** The mebibytes that a process and its descendants hold now. Shared code counts once. */
export function memoryOf(pid) {
  const kibibytes = (each, field) => Number(field.exec(read(`/proc/${each}/status`))?.[1] ?? 0);
  const executables = new Map();
  let own = 0;
  for (const each of family(pid)) {
    own += kibibytes(each, /RssAnon:\s*(\d+)/);
    const name = read(`/proc/${each}/cmdline`).split("\0")[0];
    executables.set(
      name,
      Math.max(executables.get(name) ?? 0, kibibytes(each, /RssFile:\s*(\d+)/)),
    );
  }
  return [...executables.values()].reduce((sum, each) => sum + each, own) / 1024;
}

/** The most that `node ...args` and its children hold at one time, in mebibytes. */
export async function peakMemory({ args, cwd, env }, everyMs = 2) {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...environment, ...env },
    stdio: "ignore",
  });
  let peak = 0;
  const timer = setInterval(() => {
    try {
      peak = Math.max(peak, memoryOf(child.pid));
    } catch {
      // A process ended while it was being read.
    }
  }, everyMs);
  await once(child, "exit");
  clearInterval(timer);
  return peak;
}

export const mib = (mebibytes) => `${Math.round(mebibytes)} MiB`;
