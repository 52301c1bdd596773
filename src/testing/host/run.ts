import type { Installation } from "../../compiler/seam.ts";
import { DtsrError, toFailure } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import type { CoverageSources } from "../model/coverage.ts";
import type {
  BranchCounts,
  FindRequest,
  Found,
  Group,
  GroupReads,
  NameFilter,
  TestFile,
} from "../model/plan.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import { type Settings, settingsWith } from "../model/settings.ts";
import { createPool, type Pool, usableCores } from "./pool.ts";
import { schedule } from "./schedule.ts";

export interface RunRequest {
  /** The files to check. */
  files: readonly TestFile[];
  /** Every test file, of which `files` is a choice. */
  all: readonly TestFile[];
  settings: Settings;
  filter?: NameFilter;
  onResult?(result: FileResult): void;
  /**
   * Whether a later run will replace a result. It is then not reported, and `failFast` ignores it.
   */
  isPending?(result: FileResult): boolean;
  onReads?(reads: GroupReads): void;
  onBranches?(counts: BranchCounts): void;
}

/** The files that one compiler checks. */
export interface Assignment {
  compiler: Installation;
  files: TestFile[];
}

/** Finds and checks test files. It writes nothing anywhere. */
export interface Runner {
  find(request: FindRequest): Promise<Found>;
  /** Which compilers check which files. A suite can have a target of its own. */
  assign(files: readonly TestFile[], settings: Settings): Promise<Assignment[]>;
  /** The programs that the first compiler would check the files in. */
  group(request: RunRequest): Promise<Group[]>;
  /** The branches that coverage is counted on. Throws if one of the compilers cannot count. */
  listBranches(request: RunRequest): Promise<CoverageSources>;
  /** Results come by compiler, then by path. Throws if a config cannot be read. */
  run(request: RunRequest): Promise<FileResult[]>;
  close(): Promise<void>;
}

/** The compilers that a spec means. Without one, it is the project's compiler. */
export type ChooseCompilers = (spec: string | undefined) => Promise<readonly Installation[]>;

/** With `keepWarm`, every compiler stays loaded between runs. */
export function createRunner(choose: ChooseCompilers, keepWarm = false): Runner {
  const pools = new Map<string, Pool>();
  const chooseOnce = memoize(choose);

  function poolOf(compiler: Installation): Pool {
    const pool = pools.get(compiler.directory) ?? createPool(compiler);
    pools.set(compiler.directory, pool);
    return pool;
  }

  async function poolsFor(target: string | undefined): Promise<Pool[]> {
    const found = new Set<Pool>();
    for (const spec of alternativesIn(target))
      for (const compiler of await chooseOnce(spec)) found.add(poolOf(compiler));
    return [...found];
  }

  async function firstEngine({ target }: Settings) {
    const [pool] = await poolsFor(target);
    return (pool as Pool).engine(0);
  }

  async function assign(files: readonly TestFile[], settings: Settings): Promise<Assignment[]> {
    const assignments = new Map<Pool, TestFile[]>();
    for (const file of files) {
      for (const pool of await poolsFor(settingsWith(settings, file.suite.options).target)) {
        if (!assignments.has(pool)) assignments.set(pool, []);
        assignments.get(pool)?.push(file);
      }
    }
    return [...assignments].map(([pool, own]) => ({ compiler: pool.installation, files: own }));
  }

  return {
    async find(request) {
      const engine = await firstEngine(request.settings);
      return engine.run(request.settings.docs ? "find-examples" : "find-tests", request);
    },
    assign,
    group: async ({ files, all, settings }) =>
      (await firstEngine(settings)).run("group-tests", { files, all, settings }),
    async listBranches({ files, all, settings }) {
      const pools = (await assign(files, settings)).map(({ compiler }) => poolOf(compiler));
      const native = pools.find(({ isNative }) => isNative)?.installation.version;
      if (native) {
        const message = `TypeScript ${native} has no hook that tells which branches it takes`;
        throw new DtsrError("usage", message, "Count coverage on a 5.x or 6.x, such as with -t 6");
      }
      const tests = all.map(({ file }) => file);
      return (await firstEngine(settings)).run("list-branches", { settings, tests });
    },
    async run(request) {
      const assignments = await assign(request.files, request.settings);
      const work = assignments.map(({ compiler, files }) => ({ pool: poolOf(compiler), files }));
      return runSideBySide(work, request, keepWarm);
    },
    async close() {
      await Promise.all([...pools.values()].map((pool) => pool.close()));
    },
  };
}

/** The specs in a target such as `5.9 || latest`. `current` is the project's compiler. */
function alternativesIn(target: string | undefined): (string | undefined)[] {
  const specs = target?.split("||").map((spec) => spec.trim()) ?? ["current"];
  return specs.map((spec) => (spec === "current" ? undefined : spec));
}

/** Gives each compiler its files, as many compilers at a time as there are cores. */
async function runSideBySide(
  work: readonly { pool: Pool; files: TestFile[] }[],
  request: RunRequest,
  keepWarm: boolean,
): Promise<FileResult[]> {
  const { all, settings, filter = {}, onReads, onBranches } = request;
  const stop = new AbortController();
  const { signal } = stop;
  const runs = work.map((each) => ({ ...each, results: [] as FileResult[] }));
  const sideBySide = Math.min(usableCores(), runs.length);

  async function runOn({ pool, files, results }: (typeof runs)[number]): Promise<void> {
    function onResult(result: FileResult, failFast = settings.failFast): void {
      results.push(result);
      if (request.isPending?.(result)) return;
      request.onResult?.(result);
      if (failFast && result.status === "failed") stop.abort();
    }

    const cores = usableCores() / sideBySide;
    const engines = Math.max(1, Math.floor(cores / (pool.isNative ? 2 : 1)));
    try {
      const groups = await pool.engine(0).run("group-tests", { files, all, settings }, { signal });
      await schedule(pool, { groups, filter, engines, signal, onResult, onReads, onBranches });
    } catch (error) {
      if (signal.aborted) return;
      if (runs.length === 1) throw error;

      // A config that one compiler cannot read says nothing about the others.
      const { diagnostics } = toFailure(error);
      const file = diagnostics[0]?.location?.file ?? settings.root;
      onResult(unchecked({ file, role: "support" }, pool.installation.version, [...diagnostics]));
    }
  }

  const waiting = [...runs];
  async function takeTurns(): Promise<void> {
    for (let run = waiting.shift(); run && !signal.aborted; run = waiting.shift()) {
      await runOn(run);
      if (!keepWarm && runs.length > 1) await run.pool.close();
    }
  }
  await Promise.all(Array.from({ length: sideBySide }, takeTurns));
  return runs.flatMap(({ results }) => results.sort((a, b) => (a.file < b.file ? -1 : 1)));
}
