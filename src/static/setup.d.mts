export * from "./setup.js";

/**
 * The global setup for Vitest and Jest. The runner tells it the root, and whether to update
 * snapshots.
 * @example
 * export { default } from "dtsr/setup";
 */
export default function runnerSetup(...fromRunner: unknown[]): Promise<void>;
