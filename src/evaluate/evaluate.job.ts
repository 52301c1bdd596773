import type { JobContext } from "../engine/job.ts";
import { tidySoon } from "../engine/tidy.ts";
import { realPathOf } from "../paths.ts";
import type { Reads } from "../project/changes/outdated.ts";
import { pathFinder, readsOfConfig } from "../project/changes/reads.ts";
import { configChain } from "../project/config-file.ts";
import { isJson } from "../project/source/kind.ts";
import { assertNoErrors } from "./check.ts";
import { type Prepared, prepare } from "./prepare/prepare.ts";
import { withBuilds } from "./program/build.ts";
import { openWorkspace } from "./program/workspace.ts";
import type { Input } from "./query/input.ts";
import type { Format } from "./solve/format.ts";
import { type Solution, solve } from "./solve/solve.ts";

export interface EvaluateRequest {
  input: Input;
  format: Format;
  check?: boolean;
  /** Asks for `memory`. */
  stats?: boolean;
  /** Asks for the event that says which config is used. */
  tellsConfig?: boolean;
  /** Asks for the event that says what the answer rests on. */
  tellsReads?: boolean;
}

export type EvaluateProgress = { config: string | null } | { reads: Reads };

export interface Answer extends Solution {
  milliseconds: number;
  /** The most that the compiler has held, in bytes. */
  memory: number | undefined;
}

export function run(
  { input, format, check, stats, tellsConfig, tellsReads }: EvaluateRequest,
  { compiler, emit }: JobContext<EvaluateProgress>,
): Answer {
  tidySoon();
  const start = performance.now();

  /** Watch mode needs the reads before the evaluation, which may never end, and after a failure. */
  function load(): Prepared {
    const noted = new Set<string>();
    let prepared: Prepared | undefined;
    try {
      const wholeProgram = input.wholeProgram || check;
      const workspace = openWorkspace(compiler, { ...input, wholeProgram }, noted.add.bind(noted));
      if (tellsConfig) emit({ config: workspace.config.file ?? null });
      prepared = prepare(workspace, input, { dom: check, maySkipPackages: true });
      return prepared;
    } finally {
      if (tellsReads) emit({ reads: readsOf([...noted], prepared) });
    }
  }

  return withBuilds(() => {
    const prepared = load();
    if (check) assertNoErrors(prepared);

    const solution = solve(prepared, format);
    const milliseconds = performance.now() - start;
    return { ...solution, milliseconds, memory: stats ? compiler.peakMemory() : undefined };
  });
}

function readsOf(noted: readonly string[], prepared: Prepared | undefined): Reads {
  const pathsOf = prepared
    ? pathFinder(prepared.program)
    : (file: string) => [realPathOf(file), file];
  const paths = noted.flatMap((file) => (isJson(file) ? configChain(file) : pathsOf(file)));
  const shared = prepared && readsOfConfig(prepared.plan.workspace.config);
  return { paths: [...new Set([...paths, ...(shared?.paths ?? [])])], project: shared?.project };
}
