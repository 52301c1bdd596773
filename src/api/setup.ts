import type { SetupOptions } from "../setup/host/options.ts";
import { callSites, catchUpQuietly } from "../setup/worker/lookup.ts";
import type { CallSite } from "../testing/model/call-site.ts";

export type { CallSite, CallSiteType, Relationship } from "../testing/model/call-site.ts";
export type { SetupOptions };

/**
 * Checks the types in a project's unit tests, so that `expect(...).type` from `dtsr/test` throws
 * where it fails.
 * Call it from the runner's global setup. Without options, name `dtsr/setup` itself as that setup.
 * @example
 * export default () => setup({ target: "5.9,7" });
 */
export async function setup(options: SetupOptions = {}): Promise<void> {
  await (await import("../setup/host/start.ts")).start(options);
}

/**
 * What each compiler makes of the call of the function that this is called in. That function has
 * to be among the `aliases`.
 * From a helper, pass that function. It throws if the call is unknown, and returns an empty list
 * if types are skipped.
 * @example
 * function assertExact<Expected>(value: Expected) {
 *   for (const { arguments: [actual], typescript } of typesAtCallSite()) {
 *     const isEqual = actual?.relationships.typeArguments[0] === "equal";
 *     if (!isEqual) throw new Error(`${actual?.type} on ${typescript}`);
 *   }
 * }
 */
export function typesAtCallSite(of?: (...values: never[]) => unknown): CallSite[] {
  return of ? callSites(of, 0) : callSites(typesAtCallSite, 1);
}

/** What Vitest and Jest pass to a global setup, as far as it is used. */
interface FromRunner {
  config?: { root?: string; snapshotOptions?: { updateSnapshot?: string } };
  onTestsRerun?(rerun: () => Promise<void>): void;
  rootDir?: string;
  updateSnapshot?: string;
}

/**
 * The global setup for Vitest and Jest. The runner tells it the root, and whether to update
 * snapshots.
 * @example
 * export default { test: { globalSetup: "dtsr/setup" } };
 */
export default async function runnerSetup(...fromRunner: unknown[]): Promise<void> {
  const [runner, project] = fromRunner as (FromRunner | undefined)[];
  const run = (): Promise<void> =>
    setup({
      root: runner?.config?.root ?? project?.rootDir,
      update: (runner?.config?.snapshotOptions ?? runner)?.updateSnapshot === "all",
    });
  await run();
  // A failure would end the watcher, and each assertion reports it anyway.
  runner?.onTestsRerun?.(() => run().catch(() => {}));
}

/**
 * The global setup for node:test, from Node 24 on. On any version,
 * `node --import dtsr/setup --test` does the same.
 * @example
 * // node --test --test-global-setup=node_modules/dtsr/dist/setup.mjs
 */
export const globalSetup = (): Promise<void> => setup();

/**
 * The global setup for Mocha.
 * @example
 * // mocha --require dtsr/setup
 */
export const mochaGlobalSetup = (): Promise<void> => setup();

/**
 * In Mocha's watch mode, checks types before a rerun, so that no test's time limit covers that.
 * @example
 * export { mochaHooks } from "dtsr/setup";
 */
export const mochaHooks = {
  beforeAll(this: { timeout(milliseconds: number): unknown }): void {
    this.timeout(0);
    catchUpQuietly();
  },
};
