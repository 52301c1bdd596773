import { basename } from "node:path";
import type { Name } from "../compiler/checker.ts";
import { fileOf, type Node } from "../compiler/syntax.ts";
import type { JobContext } from "../engine/job.ts";
import { build, withBuilds } from "../evaluate/build.ts";
import { assertReadable } from "../evaluate/faults/verdict.ts";
import type { Input } from "../evaluate/input.ts";
import { type Prepared, prepare } from "../evaluate/prepare.ts";
import { openWorkspace } from "../evaluate/workspace.ts";
import { memoize } from "../memoize.ts";
import { follow } from "./follow.ts";
import { findRoutes } from "./mirror.ts";
import { oneLine } from "./source.ts";
import { type Bounds, type Step, tailOf } from "./steps.ts";
import { settle, type Tour } from "./tour.ts";
import { ROOT, withTwins } from "./twins.ts";
import { createValues } from "./values.ts";

export interface Request {
  input: Input;
  bounds: Bounds;
  /** What a run of the input printed. Without it, the run ended in a limit. */
  result: string | undefined;
}

export function run({ input, bounds, result }: Request, { compiler }: JobContext): Step {
  return withBuilds(() => {
    const prepared = prepare(openWorkspace(compiler, input), input);
    assertReadable(prepared);
    const { root, callees } = findRoutes(prepared);
    const { program } = build(prepared.plan, { texts: withTwins(prepared, root, callees) });
    const { checker, syntax } = program;
    const values = createValues(program);
    const entry = program.sourceFile(prepared.plan.workspace.entry) as Node;
    const mirror = checker.declaredType(checker.typeNamed(ROOT, entry) as Name);
    const failed = result === undefined;
    // Types are then made in the order of a run, which is the order that unions print in.
    if (!failed) values.field(mirror, "result");

    // A query that is one plain call is that call's step.
    const isCall = root?.kind === "call" && !root.given;
    const placeOf = memoize((node: Node) => placeIn(prepared, node));
    const steps = isCall ? 0 : 1;
    const tour: Tour = {
      program,
      values,
      bounds,
      failed,
      stopped: false,
      steps,
      errors: 0,
      opened: new Map(),
      placeOf,
    };
    const call = oneLine(syntax, prepared.node);
    const top: Step = { kind: "step", call, ...placeOf(prepared.node), entries: [], result: null };
    follow(tour, root, mirror, "body", { step: top, depth: isCall ? -1 : 0, tail: true });
    settle(top, result);
    return { ...((isCall && tailOf(top)) || top), tail: undefined };
  });
}

function placeIn({ program, diagnose }: Prepared, node: Node): Pick<Step, "file" | "line"> {
  const file = fileOf(node);
  const { location } = diagnose({
    code: 0,
    message: "",
    file,
    start: node.getStart(),
    end: node.end,
  });
  return {
    file: program.isLibrary(file) ? basename(file) : (location?.file ?? file),
    line: location?.line ?? 1,
  };
}
