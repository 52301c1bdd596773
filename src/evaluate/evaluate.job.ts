import type { JobContext } from "../engine/job.ts";
import { tidySoon } from "../engine/tidy.ts";
import { withBuilds } from "./build.ts";
import { assertNoErrors } from "./check.ts";
import type { Format } from "./format.ts";
import type { Input } from "./input.ts";
import { prepare } from "./prepare.ts";
import { type Solution, solve } from "./solve.ts";
import { openWorkspace } from "./workspace.ts";

export interface EvaluateRequest {
  input: Input;
  format: Format;
  check?: boolean;
  /** Asks for `memory`. */
  stats?: boolean;
  /** Asks for the events: which config is used, and which files are read. */
  report?: boolean;
  /** Only finds the files that would be read. The answer then has no items. */
  filesOnly?: boolean;
}

export type EvaluateProgress = { config: string | null } | { files: string[] };

export interface Answer extends Solution {
  milliseconds: number;
  /** The most that the compiler has held, in bytes. */
  memory: number | undefined;
}

const NO_SOLUTION: Solution = {
  items: [],
  instantiations: 0,
  types: 0,
  isOnlyName: false,
  warnings: [],
  notes: [],
};

export function run(
  request: EvaluateRequest,
  { compiler, emit }: JobContext<EvaluateProgress>,
): Answer {
  const { input, format, check, stats, report, filesOnly } = request;
  tidySoon();
  const start = performance.now();
  const files = new Set<string>();
  const tell = (progress: EvaluateProgress): unknown => report && emit(progress);

  try {
    return withBuilds(() => {
      const wholeProgram = input.wholeProgram || check;
      const workspace = openWorkspace(compiler, { ...input, wholeProgram }, (file) =>
        files.add(file),
      );
      tell({ config: workspace.config.file ?? null });

      const prepared = prepare(workspace, input, { dom: check, maySkipPackages: true });
      // Watch mode needs the files now, since the evaluation may never end.
      tell({ files: [...files] });
      if (check && !filesOnly) assertNoErrors(prepared);

      const solution = filesOnly ? NO_SOLUTION : solve(prepared, format);
      const milliseconds = performance.now() - start;
      return { ...solution, milliseconds, memory: stats ? compiler.peakMemory() : undefined };
    });
  } catch (error) {
    tell({ files: [...files] });
    throw error;
  }
}
