import type { Parsed } from "../classic/host.ts";
import type { TypeScript } from "../classic/module.ts";
import type { ClientModules } from "../native/client.ts";

/** What this process or thread has loaded before the engine starts. */
export interface Preloaded {
  /** A classic compiler, and the files that it has parsed. */
  classic?: { ts: TypeScript; parsed: Parsed };
  /** The native compiler's client. */
  client?: ClientModules;
  /** Like `require`, and faster for the bundles of dtsr that were compiled ahead. */
  requireBundle?(file: string): unknown;
}

// It is kept on the global object, because the snapshot and the engine are separate bundles.
const holder = globalThis as { dtsrPreloaded?: Preloaded };

export function preloaded(): Preloaded {
  return holder.dtsrPreloaded ?? {};
}

export function preload(value: Preloaded): void {
  holder.dtsrPreloaded = value;
}
