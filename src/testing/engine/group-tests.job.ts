import type { JobContext } from "../../engine/job.ts";
import type { Group, GroupRequest } from "../model/plan.ts";
import { groupFiles } from "./groups.ts";

export function run(request: GroupRequest, { compiler }: JobContext): Group[] {
  return groupFiles(compiler, request);
}
