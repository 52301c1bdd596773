import type { Installation } from "../../compiler/seam.ts";
import { toFailure } from "../../errors.ts";
import type { Dependencies } from "../engine/dependencies.ts";
import type { NameFilter } from "../engine/selection.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { createPool, type Pool, usableCores } from "./pool.ts";
import { schedule } from "./schedule.ts";
import type { Settings } from "./settings/settings.ts";

export interface RunRequest {
  /** The files to check, as absolute paths with forward slashes. */
  files: readonly string[];
  /** Every test file, where `files` is a choice among them. */
  all?: readonly string[];
  settings: Settings;
  filter?: NameFilter;
  onResult?(result: FileResult): void;
  /** Whether a result is yet to be replaced, so that it is not passed to `onResult` and stops nothing. */
  isPending?(result: FileResult): boolean;
  onDependencies?(dependencies: Dependencies): void;
}

/** Checks test files on some compilers. It writes nothing anywhere. */
export interface Runner {
  /** Results come by compiler, then by path. Throws if a config cannot be read. */
  run(request: RunRequest): Promise<FileResult[]>;
  close(): Promise<void>;
}

/** With `keepWarm`, every compiler stays loaded between runs. */
export function createRunner(compilers: readonly Installation[], keepWarm = false): Runner {
  const pools = compilers.map(createPool);
  return {
    async run(request) {
      const stop = new AbortController();
      const results = new Map<Pool, FileResult[]>(pools.map((pool) => [pool, []]));
      const waiting = [...pools];
      const sideBySide = Math.min(usableCores(), pools.length);
      async function work(): Promise<void> {
        for (let pool = waiting.shift(); pool && !stop.signal.aborted; pool = waiting.shift()) {
          const own = results.get(pool) as FileResult[];
          const onResult = (result: FileResult): void => {
            own.push(result);
            if (request.isPending?.(result)) return;
            request.onResult?.(result);
            if (request.settings.failFast && result.status === "failed") stop.abort();
          };
          const engines = Math.max(
            1,
            Math.floor(usableCores() / sideBySide / (pool.isNative ? 2 : 1)),
          );
          await runOn(pool, { ...request, onResult }, engines, stop.signal).catch((error) => {
            if (stop.signal.aborted) return;
            if (pools.length === 1) throw error;
            // A config that one compiler cannot read says nothing about the others.
            const { diagnostics } = toFailure(error);
            const file = diagnostics[0]?.location?.file ?? request.settings.root;
            onResult(
              unchecked({ file, role: "support" }, pool.installation.version, [...diagnostics]),
            );
          });
          if (!keepWarm && pools.length > 1) await pool.close();
        }
      }
      await Promise.all(Array.from({ length: sideBySide }, work));
      return [...results.values()].flatMap((each) =>
        each.sort((a, b) => (a.file < b.file ? -1 : 1)),
      );
    },
    async close() {
      await Promise.all(pools.map((pool) => pool.close()));
    },
  };
}

async function runOn(
  pool: Pool,
  {
    files,
    all = files,
    settings,
    filter = {},
    onResult,
    onDependencies,
  }: RunRequest & Required<Pick<RunRequest, "onResult">>,
  engines: number,
  signal: AbortSignal,
): Promise<void> {
  if (files.length === 0) return;
  const groups = await pool.engine(0).run("group-tests", { files, all, settings }, { signal });
  await schedule(pool, { groups, settings, filter, engines, signal, onResult, onDependencies });
}
