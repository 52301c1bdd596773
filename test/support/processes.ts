import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";

/** The processes that are running. Linux may lack `ps`, and macOS, which has it, lacks `/proc`. */
export function processes() {
  return (process.platform === "linux" ? fromProc() : fromPs())
    .filter(([, , state]) => !state.startsWith("Z"))
    .map(([pid, parent, , ...args]) => ({
      pid: Number(pid),
      parent: Number(parent),
      command: args.join(" "),
    }));
}

function fromProc() {
  return readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const [state, parent] = readFileSync(`/proc/${pid}/stat`, "utf8")
          .replace(/^.*\) /s, "")
          .split(" ");
        return [[pid, parent, state, ...readFileSync(`/proc/${pid}/cmdline`, "utf8").split("\0")]];
      } catch {
        // It has ended since the folder was listed.
        return [];
      }
    });
}

function fromPs() {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,stat=,args="], { encoding: "utf8" });
  return table
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
}
