import type { Profile } from "../compiler/profile.ts";
import type { Compiler } from "../compiler/seam.ts";
import type { Location } from "../errors.ts";
import { prepare } from "../evaluate/prepare/prepare.ts";
import { withBuilds } from "../evaluate/program/build.ts";
import { openWorkspace } from "../evaluate/program/workspace.ts";
import type { Input } from "../evaluate/query/input.ts";
import { type HotSpot, type HotSpots, isHot, slowest, toHotSpot } from "./hot-spots.ts";
import { type TimedNode, timeNodes, toTraceEvent } from "./time-source.ts";

/** Shorter steps are left out of the timeline. They are most of the steps, and too thin to see. */
const SHORTEST_EVENT_MS = 0.1;

/** Times the query, if there is one, and then everything in the source. */
export function traceSource(compiler: Compiler, input: Input): Profile & { hotSpots: HotSpots } {
  return withBuilds(() => {
    const workspace = openWorkspace(compiler, input);
    const { entry } = workspace;
    const name = workspace.parts[0]?.name ?? entry;

    // A source need not have a Main, so Main is called only if there are arguments for it.
    const hasQuery = input.expression !== undefined || Boolean(input.args?.length);
    const request = hasQuery ? input : { ...input, expression: "0" };
    const { program, node: query, diagnose } = prepare(workspace, request, { dom: true });

    const before = program.counts();
    const steps = timeNodes(program, [query, ...(program.sourceFile(entry)?.statements ?? [])]);
    const after = program.counts();
    const checkMs = steps.reduce((sum, { milliseconds }) => sum + milliseconds, 0);

    const place = (start: number, end: number): Location =>
      diagnose({ code: 0, message: "", file: entry, start, end }).location as Location;
    const hottest = (kind: TimedNode["kind"]): HotSpot[] =>
      slowest(steps.filter((step) => step.kind === kind && isHot(step))).map((step) =>
        toHotSpot(program.syntax, step.node, step.milliseconds, place),
      );

    return {
      checkMs,
      instantiations: after.instantiations - before.instantiations,
      types: after.types - before.types,
      errors: program.typeErrors(entry).length,
      events: steps
        .filter(({ milliseconds }) => milliseconds >= SHORTEST_EVENT_MS)
        .map((step) => toTraceEvent(step, name)),
      hotSpots: {
        files: [{ milliseconds: checkMs, file: name }],
        expressions: hottest("expression"),
        types: hottest("type"),
      },
    };
  });
}
