import { availableParallelism } from "node:os";
import { isNative } from "../../compiler/load.ts";
import type { Installation } from "../../compiler/seam.ts";
import type { EngineSetup } from "../../engine/engine.ts";
import { type Engine, startEngine } from "../../jobs.ts";
import { machineMemory } from "../../machine.ts";

/** The memory to count on for an engine that checks a large suite. */
const ENGINE_BYTES = 3 * 2 ** 30;

/** The engines of one compiler, each started when it is first needed and kept for later runs. */
export interface Pool {
  installation: Installation;
  /** Whether an engine of this compiler works on two cores. */
  isNative: boolean;
  engine(index: number): Engine;
  close(): Promise<void>;
}

export function createPool(installation: EngineSetup): Pool {
  const engines: Engine[] = [];
  return {
    installation,
    isNative: isNative(installation),
    engine(index) {
      // The default libraries of most suites include the DOM.
      const setup = { ...installation, expectsDom: true };
      // A compiler has one resident engine.
      engines[index] ??= startEngine(index === 0 ? setup : { ...setup, resident: undefined });
      return engines[index];
    },
    async close() {
      await Promise.all(engines.splice(0).map((engine) => engine.close()));
    },
  };
}

/** How many cores can be kept busy without running short of memory. */
export function usableCores(): number {
  return Math.max(1, Math.min(availableParallelism(), Math.floor(machineMemory() / ENGINE_BYTES)));
}
