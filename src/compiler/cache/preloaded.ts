import type { Parsed } from "../classic/host.ts";
import type { TypeScript } from "../classic/module.ts";
import type { ClientModules } from "../native/client.ts";

/** What this process or thread has loaded before the engine starts. */
export interface Preloaded {
  /** A classic compiler, and the files that it has parsed. */
  classic?: { ts: TypeScript; parsed: Parsed };
  /** The native compiler's client. */
  client?: ClientModules;
  /** Runs one of dtsr's bundles, if it was compiled ahead, and gives its exports. */
  runBundle?(file: string): object | undefined;
}

// It is kept on the global object, because the snapshot and the engine are separate bundles.
const holder = globalThis as { dtsrPreloaded?: Preloaded };

export function preloaded(): Preloaded {
  return holder.dtsrPreloaded ?? {};
}

export function preload(value: Preloaded): void {
  holder.dtsrPreloaded = value;
}
