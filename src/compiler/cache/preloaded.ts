import type { Parsed } from "../classic/host.ts";
import type { TypeScript } from "../classic/module.ts";

/** What a start-up snapshot holds: a loaded compiler, and its ES libraries parsed and bound. */
export interface Preloaded {
  ts: TypeScript;
  parsed: Parsed;
}

// On the global object, because the snapshot and the engine are separate bundles.
const holder = globalThis as { dtsrPreloaded?: Preloaded };

/** What the snapshot that started this process holds, if one did. */
export function preloaded(): Preloaded | undefined {
  return holder.dtsrPreloaded;
}

export function preload(value: Preloaded): void {
  holder.dtsrPreloaded = value;
}
