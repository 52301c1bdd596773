import { type EngineFor, startEngineFor as start } from "./engine/engine.ts";
import type { run as evaluate } from "./evaluate/evaluate.job.ts";
import type { run as explainErrors } from "./explain/errors/explain-errors.job.ts";
import type { run as explain } from "./explain/explain.job.ts";
import type { run as profile } from "./measure/profile.job.ts";
import type { run as projects } from "./measure/projects.job.ts";
import type { run as complete } from "./repl/complete.job.ts";
import type { run as enter } from "./repl/enter.job.ts";
import type { run as listBranches } from "./testing/coverage/list-branches.job.ts";
import type { run as checkExamples } from "./testing/docs/check-examples.job.ts";
import type { run as findExamples } from "./testing/docs/find-examples.job.ts";
import type { run as checkTests } from "./testing/engine/check-tests.job.ts";
import type { run as findTests } from "./testing/engine/find-tests.job.ts";
import type { run as groupTests } from "./testing/engine/group-tests.job.ts";

export type { RunOptions } from "./engine/engine.ts";

/**
 * Every job that an engine runs, under the name of its `<name>.job.ts` file. Only types are
 * imported here, so that a front end never loads the code of a job.
 */
type Jobs = {
  evaluate: typeof evaluate;
  explain: typeof explain;
  "explain-errors": typeof explainErrors;
  enter: typeof enter;
  complete: typeof complete;
  "find-tests": typeof findTests;
  "group-tests": typeof groupTests;
  "check-tests": typeof checkTests;
  "find-examples": typeof findExamples;
  "check-examples": typeof checkExamples;
  "list-branches": typeof listBranches;
  projects: typeof projects;
  profile: typeof profile;
};

/** An engine whose `run` checks a job's name, input, events and output against `Jobs`. */
export type Engine = EngineFor<Jobs>;

export const startEngine = start<Jobs>;
