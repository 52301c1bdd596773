import { toFailure } from "../../errors.ts";
import { stat } from "../../paths.ts";
import type { Output } from "../engine/check-tests.job.ts";
import type { Dependencies } from "../engine/dependencies.ts";
import { type Group, halves } from "../engine/groups.ts";
import type { SessionRequest } from "../engine/session.ts";
import { type FileResult, unchecked } from "../model/results.ts";
import type { Pool } from "./pool.ts";

export interface Schedule extends Omit<SessionRequest, "group"> {
  groups: readonly Group[];
  /** The most engines to work with. */
  engines: number;
  signal: AbortSignal;
  onResult(result: FileResult): void;
  onDependencies?(dependencies: Dependencies): void;
}

interface Task {
  group: Group;
  file: string;
  role: FileResult["role"];
}

/** How many files the native compiler's second checker may be ahead by. */
const AHEAD = 32;

/** Another engine starts cold and repeats shared work, so it is started only for more than this. */
const WORTH_AN_ENGINE_MS = 15_000;

/** Until it has run this long, an engine is too slow for its pace to mean anything. */
const WARM_UP_MS = 4000;

/** Checks the files of the groups, on more engines as it turns out that they would pay. */
export async function schedule(pool: Pool, options: Schedule): Promise<void> {
  const { groups, settings, filter, signal, onResult, onDependencies } = options;
  const queue: Task[] = groups.flatMap((group) =>
    group.files.map((file) => ({ group, file, role: "test" as const })),
  );
  const surveyed = new Set<Group>();
  const supporting = new Set<string>();
  const lanes: Promise<void>[] = [];
  const pace = { bytes: 0, milliseconds: 0 };
  const sizeOf = (tasks: readonly Task[]): number =>
    tasks.reduce((sum, { file }) => sum + (stat(file)?.size ?? 0), 0);
  let bytesLeft = sizeOf(queue);

  function record(task: Task, { result, survey }: Output, wasCold: boolean): void {
    if (task.role === "test" || result.status === "failed") onResult(result);
    if (survey) {
      const fresh = survey.support.filter((file) => !supporting.has(file) && supporting.add(file));
      const end = queue.findLastIndex(({ group }) => group === task.group) + 1;
      queue.splice(
        end,
        0,
        ...fresh.map((file) => ({ group: task.group, file, role: "support" as const })),
      );
      if (survey.setup.status === "failed") onResult(survey.setup);
      if (survey.dependencies) onDependencies?.(survey.dependencies);
    }
    if (task.role !== "test") return;
    const bytes = sizeOf([task]);
    bytesLeft -= bytes;
    // A program's first file pays for what all share.
    if (!wasCold || task.group.files.length === 1) {
      pace.bytes += bytes;
      pace.milliseconds += result.milliseconds;
    }
    const expected = (bytesLeft * pace.milliseconds) / Math.max(1, pace.bytes) / lanes.length;
    if (
      pace.milliseconds > WARM_UP_MS &&
      expected > WORTH_AN_ENGINE_MS &&
      lanes.length < options.engines
    )
      addLane();
  }

  /** One file can keep a whole program from loading. Each half gets a program of its own, until that file is alone. */
  function split(group: Group): void {
    const parts = halves(group);
    for (const task of queue) {
      if (task.group === group)
        task.group = parts.find(({ files }) => files.includes(task.file)) ?? group;
    }
  }

  async function work(index: number): Promise<void> {
    const engine = pool.engine(index);
    const claimed: Task[] = [];
    const reach = !pool.isNative ? 0 : options.engines > 1 ? 2 : AHEAD;
    let opened: Group | undefined;
    let loading = false;
    const onEvent = (): void => {
      loading = false;
    };

    function attempt({ group, file, role }: Task, ahead: string[]): Promise<Output> {
      const open = opened === group ? undefined : { group, settings, filter };
      const survey = surveyed.has(group)
        ? undefined
        : { dependencies: onDependencies !== undefined };
      surveyed.add(group);
      opened = group;
      loading = open !== undefined;
      return engine
        .run(
          "check-tests",
          { open, file, role, ahead, survey },
          { signal, onEvent, timeout: settings.timeout },
        )
        .catch((error) => {
          opened = undefined;
          if (survey) surveyed.delete(group);
          throw error;
        });
    }

    while (!signal.aborted) {
      while (
        queue[0] &&
        claimed.length <= reach &&
        (claimed[0] ?? queue[0]).group === queue[0].group
      ) {
        claimed.push(queue.shift() as Task);
      }
      const task = claimed.shift();
      if (!task) return;
      const wasCold = opened !== task.group;
      const ahead = claimed.map(({ file }) => file);
      const output = await attempt(task, ahead)
        // It may have been a file ahead that ended the compiler.
        .catch((error) =>
          pool.isNative && !signal.aborted ? attempt(task, []) : Promise.reject(error),
        )
        .catch((error) => ({ result: crashed(task, pool, error) }));
      if (signal.aborted) return;
      if (loading && task.role === "test" && task.group.files.length > 1) {
        queue.unshift(task, ...claimed.splice(0));
        split(task.group);
      } else record(task, output, wasCold);
    }
  }

  const addLane = (): unknown => lanes.push(work(lanes.length));
  addLane();
  for (const lane of lanes) await lane;
}

function crashed(task: Task, { installation }: Pool, error: unknown): FileResult {
  const { diagnostics, hint } = toFailure(error);
  const failures = diagnostics.map((each) => ({
    ...each,
    message: hint ? `${each.message}\n  ${hint}` : each.message,
  }));
  return unchecked(task, installation.version, failures);
}
