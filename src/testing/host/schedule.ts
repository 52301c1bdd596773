import { OTHER_COMPILER } from "../../compiler/seam.ts";
import { toFailure } from "../../errors.ts";
import { memoize } from "../../memoize.ts";
import { stat } from "../../paths.ts";
import type { BranchCounts, CheckOutput, Group, GroupReads, NameFilter } from "../model/plan.ts";
import { type FileResult, failuresOf, unchecked } from "../model/results.ts";
import type { Pool } from "./pool.ts";

export interface Schedule {
  filter: NameFilter;
  groups: readonly Group[];
  /** The most engines to work with. */
  engines: number;
  signal: AbortSignal;
  /** `failFast` is the setting of the file's suite. */
  onResult(result: FileResult, failFast: boolean): void;
  onReads?(reads: GroupReads): void;
  onBranches?(counts: BranchCounts): void;
}

interface Task {
  group: Group;
  file: string;
  role: FileResult["role"];
}

/** How many files the native compiler's second checker may be ahead by. */
const AHEAD = 32;

/**
 * Another engine is started only for more remaining work than this, since it starts cold and
 * repeats shared work.
 */
const WORTH_AN_ENGINE_MS = 15_000;

/** Until it has run this long, an engine is too slow for its pace to mean anything. */
const WARM_UP_MS = 4000;

let sessionCount = 0;

/** Checks the files of the groups, on more engines as it turns out that they would pay. */
export async function schedule(pool: Pool, options: Schedule): Promise<void> {
  const { groups, filter, signal, onResult, onReads } = options;
  // The first task of a group also finds its other files, so a group without tests needs one too.
  const queue = groups.flatMap((group): Task[] =>
    group.files.length > 0
      ? group.files.map((file) => ({ group, file, role: "test" }))
      : [{ group, file: group.config.file as string, role: "support" }],
  );
  // A later run has other names, so it never gets a program that was made from an earlier disk.
  const sessionOf = memoize((_: Group) => String(++sessionCount));
  const surveyed = new Set<Group>();
  const seen = new Set<string>();
  const isNew = (...key: unknown[]): boolean => seen.size < seen.add(JSON.stringify(key)).size;
  const workers: Promise<void>[] = [];
  const pace = { bytes: 0, milliseconds: 0 };
  const sizeOf = (tasks: readonly Task[]): number =>
    tasks.reduce((sum, { file }) => sum + (stat(file)?.size ?? 0), 0);
  let bytesLeft = sizeOf(queue);

  function record(task: Task, { result, survey, branches }: CheckOutput, wasCold: boolean): void {
    if (branches) options.onBranches?.(branches);
    const { failFast } = task.group.settings;
    // A file that several programs share is checked in each, and the same outcome is told once.
    const isOfNote = result.status === "failed" || result.assertions.length > 0;
    if (task.role === "test" || (isOfNote && isNew(task.file, failuresOf(result))))
      onResult(result, failFast);

    if (survey) {
      const { config, settings } = task.group;
      const setup = JSON.stringify([config.file, config.options, settings.compilerFlags]);
      const fresh = survey.support.filter((file) => isNew(file, setup));
      const end = queue.findLastIndex(({ group }) => group === task.group) + 1;
      queue.splice(
        end,
        0,
        ...fresh.map((file) => ({ group: task.group, file, role: "support" as const })),
      );
      if (survey.setup.status === "failed") onResult(survey.setup, failFast);
      if (survey.reads) onReads?.(survey.reads);
    }
    if (task.role !== "test") return;

    const bytes = sizeOf([task]);
    bytesLeft -= bytes;
    // The time of a program's first file includes loading, so it says little about the pace.
    if (!wasCold || task.group.files.length === 1) {
      pace.bytes += bytes;
      pace.milliseconds += result.milliseconds;
    }

    const expected = (bytesLeft * pace.milliseconds) / Math.max(1, pace.bytes) / workers.length;
    if (
      pace.milliseconds > WARM_UP_MS &&
      expected > WORTH_AN_ENGINE_MS &&
      workers.length < options.engines
    )
      addEngine();
  }

  /** One file can keep a program from loading. Its group is halved until that file is alone. */
  function split(group: Group): void {
    const parts = halves(group);
    for (const task of queue) {
      if (task.group === group)
        task.group = parts.find(({ files }) => files.includes(task.file)) ?? group;
    }
  }

  /** An error that is the fault of the compiler and of no file. It ends the run. */
  let refusal: unknown;

  async function work(index: number): Promise<void> {
    const engine = pool.engine(index);
    const claimed: Task[] = [];
    // An engine claims files ahead, and no other can take those. So with several, each claims few.
    const mostAhead = !pool.isNative ? 0 : options.engines > 1 ? 2 : AHEAD;
    /** Whether the engine is opening a session for the latest task, or has done so. */
    let opening = "no" as "no" | "begun" | "done";

    async function attempt({ group, file, role }: Task, ahead: string[]): Promise<CheckOutput> {
      const survey = surveyed.has(group) ? undefined : { reads: onReads !== undefined };
      const request = { session: sessionOf(group), file, role, ahead, survey };
      const onEvent = (): void => {
        opening = "done";
      };
      const job = group.settings.docs ? "check-examples" : "check-tests";
      const how = { signal, onEvent, timeout: group.settings.timeout };

      surveyed.add(group);
      try {
        opening = "no";
        const open = { group, filter };
        // Without limits, the job may move on to another compiler, which needs a session too.
        const output = await engine.run(
          job,
          group.settings.unlimited ? { ...request, open } : request,
          how,
        );
        if (output !== "no session") return output;

        opening = "begun";
        return (await engine.run(job, { ...request, open }, how)) as CheckOutput;
      } catch (error) {
        if (survey) surveyed.delete(group);
        throw error;
      }
    }

    while (!signal.aborted) {
      while (
        queue[0] &&
        claimed.length <= mostAhead &&
        (claimed[0] ?? queue[0]).group === queue[0].group
      ) {
        claimed.push(queue.shift() as Task);
      }

      const task = claimed.shift();
      if (!task) return;
      const ahead = claimed.map(({ file }) => file);
      const output = await attempt(task, ahead)
        // One of the files ahead may be what ended the compiler.
        .catch((error) =>
          pool.isNative && !signal.aborted ? attempt(task, []) : Promise.reject(error),
        )
        .catch((error) => {
          if (toFailure(error).hint === OTHER_COMPILER) refusal = error;
          return { result: crashed(task, pool, error) };
        });
      if (signal.aborted || refusal) return;
      if (opening === "begun" && task.role === "test" && task.group.files.length > 1) {
        queue.unshift(task, ...claimed.splice(0));
        split(task.group);
      } else record(task, output, opening !== "no");
    }
  }

  const addEngine = (): unknown => workers.push(work(workers.length));
  addEngine();
  for (const worker of workers) await worker;
  if (refusal) throw refusal;
}

/** Splits a group in two. Each half loads only those files of the other that declare globals. */
function halves(group: Group): Group[] {
  const middle = group.files.length >> 1;
  const isShared = (file: string): boolean =>
    !group.files.includes(file) || group.globalFiles.includes(file);
  const project = [...new Set([...group.config.files, ...group.files])];

  return [group.files.slice(0, middle), group.files.slice(middle)].map((files) => ({
    ...group,
    files,
    config: {
      ...group.config,
      files: project.filter((each) => files.includes(each) || isShared(each)),
    },
  }));
}

function crashed(task: Task, { installation }: Pool, error: unknown): FileResult {
  const { diagnostics, hint } = toFailure(error);
  const failures = diagnostics.map((each) => ({
    ...each,
    message: hint ? `${each.message}\n  ${hint}` : each.message,
  }));
  return unchecked(task, installation.version, failures);
}
