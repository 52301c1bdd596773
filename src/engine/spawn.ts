import { type ChildProcess, spawn } from "node:child_process";
import { join } from "node:path";
import { findSnapshot, type SnapshotLookup } from "../compiler/cache/snapshot.ts";
import type { EngineCompiler } from "../compiler/find/choice.ts";
import { OWN_GROUP, tether } from "../compiler/tether.ts";
import { machineMemory } from "../machine.ts";

const MEGABYTE = 2 ** 20;

/** The largest heap that an engine takes by default, unless it is unlimited. */
const USUAL_HEAP_MEGABYTES = 8192;

/** Starts an engine's process, from a start-up snapshot if one exists and `useCache` is set. */
export function spawnEngine(
  { version, directory, unlimited, pnpHook, expectsDom = false }: EngineCompiler,
  useCache: boolean,
): SnapshotLookup & { child: ChildProcess } {
  const env = engineEnvironment(pnpHook);
  const flags = [
    `--max-old-space-size=${heapMegabytes(unlimited)}`,
    // A checker allocates fast and keeps most of it, so a large young generation saves copying.
    "--max-semi-space-size=32",
    // Half of the 8 MB that Node's main thread has.
    "--stack-size=3900",
  ];
  const { snapshot, build } = useCache
    ? findSnapshot({ version, directory }, expectsDom, flags, env)
    : {};

  const script = [join(__dirname, "engine.js"), version, directory];
  const child = spawn(process.execPath, [...flags, ...(snapshot?.flags ?? []), ...script], {
    ...OWN_GROUP,
    env,
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
  tether(child);
  return { child, snapshot, build };
}

export function engineEnvironment(pnpHook: string | undefined): NodeJS.ProcessEnv {
  // An engine never uses the network, and reading certificates would double Node's start.
  // https://github.com/nodejs/node/issues/40524
  const { NODE_EXTRA_CA_CERTS: _, ...env } = process.env;
  // A new process spends a third of its time on page faults. This makes glibc use huge pages.
  env.GLIBC_TUNABLES ??= "glibc.malloc.hugetlb=1:glibc.malloc.top_pad=67108864";

  // Yarn has added its hook already if it started dtsr.
  const { NODE_OPTIONS: options = "" } = env;
  if (pnpHook && !options.includes(".pnp.cjs")) {
    env.NODE_OPTIONS = `--require "${pnpHook.replace(/["\\]/g, "\\$&")}" ${options}`;
  }
  return env;
}

/** The size that the user gave to Node, or else three quarters of the machine's memory. */
export function heapMegabytes(unlimited = false): number {
  const nodeFlags = [...process.execArgv, process.env.NODE_OPTIONS].join(" ");
  const chosen = /--max[-_]old[-_]space[-_]size=(\d+)/.exec(nodeFlags)?.[1];
  if (chosen) return Number(chosen);

  const share = Math.floor((machineMemory() * 0.75) / MEGABYTE);
  return unlimited ? share : Math.min(share, USUAL_HEAP_MEGABYTES);
}
