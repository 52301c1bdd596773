export * from "./setup.js";

/**
 * The global setup for Vitest and Jest. It takes the root, and whether to update snapshots, from the runner.
 * @example
 * export { default } from "dtsr/setup";
 */
export default function runnerSetup(...fromRunner: unknown[]): Promise<void>;
