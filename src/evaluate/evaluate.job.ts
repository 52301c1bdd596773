import type { JobContext } from "../engine/job.ts";
import { tidySoon } from "../engine/tidy.ts";
import { withBuilds } from "./build.ts";
import { assertNoErrors } from "./check.ts";
import type { Format } from "./format.ts";
import type { Input } from "./input.ts";
import { prepare } from "./prepare.ts";
import { type Solution, solve } from "./solve.ts";
import { openWorkspace } from "./workspace.ts";

export interface Request {
  input: Input;
  format: Format;
  check?: boolean;
  /** Asks for `memory`. */
  stats?: boolean;
  /** Asks for the events: which config is used, and which files are read. */
  report?: boolean;
}

export type Progress = { config: string | null } | { files: string[] };

export interface Answer extends Solution {
  milliseconds: number;
  /** The most that the compiler has held, in bytes. */
  memory: number | undefined;
}

export function run(
  { input, format, check, stats, report }: Request,
  { compiler, emit }: JobContext<Progress>,
): Answer {
  tidySoon();
  const start = performance.now();
  const files = new Set<string>();
  const tell = (progress: Progress): unknown => report && emit(progress);
  try {
    return withBuilds(() => {
      const workspace = openWorkspace(compiler, input, (file) => files.add(file));
      tell({ config: workspace.config.file ?? null });
      const solution = solve(() => {
        const prepared = prepare(workspace, input, { dom: check });
        // Told now, in case the evaluation never ends.
        tell({ files: [...files] });
        if (check) assertNoErrors(prepared);
        return prepared;
      }, format);
      return {
        ...solution,
        milliseconds: performance.now() - start,
        memory: stats ? compiler.peakMemory() : undefined,
      };
    });
  } catch (error) {
    tell({ files: [...files] });
    throw error;
  }
}
