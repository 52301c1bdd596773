import type { Parsed } from "../classic/host.ts";
import type { TypeScript } from "../classic/module.ts";
import type { ClientModules } from "../native/client.ts";

/** What a start-up snapshot holds: a classic compiler with its ES libraries, or the native compiler's client. */
export interface Preloaded {
  classic?: { ts: TypeScript; parsed: Parsed };
  client?: ClientModules;
}

// On the global object, because the snapshot and the engine are separate bundles.
const holder = globalThis as { dtsrPreloaded?: Preloaded };

/** What the snapshot that started this process holds, if one did. */
export function preloaded(): Preloaded {
  return holder.dtsrPreloaded ?? {};
}

export function preload(value: Preloaded): void {
  holder.dtsrPreloaded = value;
}
