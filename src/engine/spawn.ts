import { type ChildProcess, spawn } from "node:child_process";
import { totalmem } from "node:os";
import { join } from "node:path";
import { findSnapshot, type Lookup } from "../compiler/cache/snapshot.ts";
import type { Installation } from "../compiler/seam.ts";
import { OWN_GROUP, tether } from "../compiler/tether.ts";

const MEGABYTE = 2 ** 20;

/** Starts an engine's process: from a start-up snapshot where there is one and `cached` allows it. */
export function spawnEngine(
  installation: Installation,
  cached: boolean,
): Lookup & { child: ChildProcess } {
  const { flags, env } = nodeSettings();
  const { snapshot, build } = cached ? findSnapshot(installation, flags, env) : {};
  const args = [
    ...flags,
    ...(snapshot?.flags ?? []),
    join(__dirname, "engine.js"),
    installation.version,
    installation.directory,
  ];
  const child = spawn(process.execPath, args, {
    ...OWN_GROUP,
    env,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  tether(child);
  return { child, snapshot, build };
}

function nodeSettings(): { flags: string[]; env: NodeJS.ProcessEnv } {
  // An engine never uses the network, and reading certificates would double Node's start.
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  // A new process spends a third of its time on page faults. With glibc, these make its allocations in huge pages.
  env.GLIBC_TUNABLES ??= "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864";
  const memory =
    Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / MEGABYTE;
  const chosen = /--max[-_]old[-_]space[-_]size=(\d+)/.exec(
    [...process.execArgv, env.NODE_OPTIONS].join(" "),
  )?.[1];
  const flags = [
    `--max-old-space-size=${chosen ?? Math.floor(Math.min(memory * 0.75, 8192))}`,
    // A checker allocates fast and keeps most of it: a large young generation saves copying.
    "--max-semi-space-size=32",
    // Half of the 8 MB that Node's main thread has.
    "--stack-size=3900",
  ];
  return { flags, env };
}
