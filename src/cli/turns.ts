import { dirname } from "node:path";
import type { Choice } from "../compiler/find/resolve.ts";
import { wantsResident } from "../engine/resident/wish.ts";
import type { LoadProgress, LoadRequest } from "../evaluate/program/reads.ts";
import { type Input, surroundingsOf } from "../evaluate/query/input.ts";
import { type Engine, startEngine } from "../jobs.ts";
import { chooseCompilers } from "../output/compilers.ts";
import type { Reads } from "../project/changes/outdated.ts";
import type { InputFlags } from "./input.ts";
import { onEachCompiler, tellConfig } from "./results.ts";

/** One turn of a command's work, on one compiler. */
export interface Turn {
  engine: Engine;
  /** With several compilers, the name of this one, to go before its output. */
  label: string;
  /** How many compilers take a turn. */
  compilers: number;
  /** To add to a job's request, so that it reports what `--verbose` and `--watch` need. */
  tells: Omit<LoadRequest, "input">;
  onLoad(progress: LoadProgress): void;
  signal: AbortSignal | undefined;
}

/**
 * Does a command's work on each compiler that the flags mean, and with `--watch` again after each
 * change. The work may return an exit code; so does this.
 */
export async function runOnCompilers(
  input: Input,
  { typescript, verbose, unlimited, watch, resident, stats }: InputFlags & { stats?: boolean },
  work: (turn: Turn) => Promise<number>,
): Promise<number> {
  const surroundings = surroundingsOf(input);
  const { file: source, home, configFile } = surroundings;
  // A watcher keeps an engine of its own, and the peak memory of a used engine would mean nothing.
  const isResident = wantsResident(resident) && !watch && !stats;
  const residentFor = isResident ? (configFile ? dirname(configFile) : home) : undefined;
  const wishes = { unlimited, source, residentFor };
  const choices = await chooseCompilers(typescript, home, verbose, wishes);
  const keptEngines = new Map(watch ? choices.map((choice) => [choice, startEngine(choice)]) : []);
  const tells = { tellsConfig: verbose, tellsReads: watch };

  function runOnce(onReads?: (reads: Reads) => void, signal?: AbortSignal): Promise<number> {
    function onLoad(progress: LoadProgress): void {
      if ("reads" in progress) onReads?.(progress.reads);
      else tellConfig(surroundings)(progress);
    }

    async function runOn(choice: Choice, label: string): Promise<number> {
      const engine = keptEngines.get(choice) ?? startEngine(choice);
      try {
        return await work({ engine, label, compilers: choices.length, tells, onLoad, signal });
      } finally {
        if (!watch) await engine.close();
      }
    }
    return onEachCompiler(choices, runOn, signal);
  }

  if (!watch) return runOnce();
  const { rerunOnChange } = await import("./watch.ts");
  try {
    return await rerunOnChange(input, runOnce);
  } finally {
    await Promise.all([...keptEngines.values()].map((engine) => engine.close()));
  }
}
