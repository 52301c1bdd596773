import { basename, dirname } from "node:path";
import type { Choice } from "../compiler/find/resolve.ts";
import { wantsResident } from "../engine/resident/wish.ts";
import { DtsrError } from "../errors.ts";
import type { LoadProgress, LoadRequest } from "../evaluate/program/reads.ts";
import { type Input, surroundingsOf } from "../evaluate/query/input.ts";
import { createInputReader, type Reader, UnreadableInput } from "../evaluate/query/reading.ts";
import { type Engine, startEngine } from "../jobs.ts";
import { chooseCompilers } from "../output/compilers.ts";
import { escapeLine, write } from "../output/terminal.ts";
import { absolute, realPathOf } from "../paths.ts";
import type { Reads } from "../project/changes/outdated.ts";
import { exactText, readStdin } from "../project/source/read.ts";
import { escapeCommands } from "../quote.ts";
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
  /** Gives the program what it asks to read. */
  read: Reader;
  signal: AbortSignal | undefined;
}

/**
 * Does a command's work on each compiler that the flags mean, and with `--watch` again after each
 * change. The work may return an exit code; so does this.
 */
export async function runOnCompilers(
  input: Input,
  {
    typescript,
    verbose,
    unlimited,
    watch,
    resident,
    stats,
    stdin,
  }: InputFlags & { stats?: boolean },
  work: (turn: Turn) => Promise<number>,
): Promise<number> {
  const surroundings = surroundingsOf(input);
  const { file: source, home, configFile } = surroundings;
  // A watcher keeps an engine of its own, and the peak memory of a used engine would mean nothing.
  const isResident = wantsResident(resident) && !watch && !stats;
  const residentFor = isResident ? (configFile ? dirname(configFile) : home) : undefined;
  const wishes = { unlimited, source, residentFor, ignoresProject: input.project === false };
  const choices = await chooseCompilers(typescript, home, verbose, wishes);
  const keptEngines = new Map(watch ? choices.map((choice) => [choice, startEngine(choice)]) : []);
  const tells = { tellsConfig: verbose, tellsReads: watch };
  let onPath: ((path: string) => void) | undefined;
  const read = readerFor(input, stdin, (path) => onPath?.(path));

  function runOnce(onReads?: (reads: Reads) => void, signal?: AbortSignal): Promise<number> {
    onPath = (path) => onReads?.({ paths: [absolute(path), realPathOf(path)] });
    function onLoad(progress: LoadProgress): void {
      if ("reads" in progress) onReads?.(progress.reads);
      else tellConfig(surroundings)(progress);
    }

    async function runOn(choice: Choice, label: string): Promise<number> {
      const engine = keptEngines.get(choice) ?? startEngine(choice);
      try {
        return await work({
          engine,
          label,
          compilers: choices.length,
          tells,
          onLoad,
          read,
          signal,
        });
      } catch (error) {
        if (!(error instanceof UnreadableInput)) throw error;
        const script = basename(input.file ?? input.source?.name ?? "dtsr");
        write("stderr", escapeCommands(`${escapeLine(`${script}: ${error.message}`)}\n`));
        return 2;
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

/** With `--stdin`, the last argument is the text of standard input, and names no file. */
function readerFor(
  { cwd, args = [], source }: Input,
  isPiped: boolean | undefined,
  onPath: (path: string) => void,
): Reader {
  async function stdin(): Promise<string> {
    if (isPiped) return args.at(-1) as string;
    if (source?.name === "<stdin>")
      throw new DtsrError("usage", "standard input is the program itself");
    return exactText(await readStdin(), "standard input");
  }
  return createInputReader({ cwd, named: isPiped ? args.slice(0, -1) : args, stdin, onPath });
}
