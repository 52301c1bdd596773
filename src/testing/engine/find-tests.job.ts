import type { JobContext } from "../../engine/job.ts";
import type { FindRequest, Found } from "../model/plan.ts";
import { findTests } from "./find/find.ts";

export function run(request: FindRequest, { compiler }: JobContext): Found {
  return findTests(compiler, request);
}
