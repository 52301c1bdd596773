import type { TraceEvent } from "../compiler/profile.ts";
import { RESOLUTION_MS } from "./hot-spots.ts";

/** The checking of a node or, where there is no range, of a file. */
export interface Span {
  path: string;
  range?: { pos: number; end: number };
  milliseconds: number;
  /** Without the time of the spans inside it. */
  ownMilliseconds: number;
}

const MICROSECONDS_PER_MS = 1000;

/** The files and nodes in a trace, each once, with all the time that it took. */
export function spansOf(events: readonly TraceEvent[]): Span[] {
  const spans = new Map<string, Span>();
  let enclosing: { span: Span; endsAt: number }[] = [];

  for (const { ts: beginsAt, dur = 0, args = {} } of checkingSteps(events)) {
    const { path = "", pos, end = 0 } = args;
    const key = `${pos} ${end} ${path}`;
    const range = pos === undefined ? undefined : { pos, end };
    const span = spans.get(key) ?? { path, range, milliseconds: 0, ownMilliseconds: 0 };
    spans.set(key, span);

    const milliseconds = dur / MICROSECONDS_PER_MS;
    enclosing = enclosing.filter(({ endsAt }) => endsAt > beginsAt);
    const parent = enclosing.at(-1)?.span;
    if (parent) parent.ownMilliseconds -= milliseconds;
    span.ownMilliseconds += milliseconds;

    // A node can be checked again inside its own check, which must not count twice.
    if (!enclosing.some((outer) => outer.span === span)) span.milliseconds += milliseconds;
    enclosing.push({ span, endsAt: beginsAt + dur });
  }
  return [...spans.values()];
}

/** The checking steps that have a place, as whole events, each before those inside it. */
function checkingSteps(events: readonly TraceEvent[]): TraceEvent[] {
  const begun: TraceEvent[] = [];
  const whole: TraceEvent[] = [];

  for (const event of events) {
    if (!event.name.startsWith("check") || !event.args?.path) continue;
    if (event.ph === "B") begun.push(event);

    const begin = event.ph === "E" ? begun.pop() : undefined;
    if (begin) whole.push({ ...begin, dur: event.ts - begin.ts });
    else if ((event.dur ?? 0) >= RESOLUTION_MS * MICROSECONDS_PER_MS) whole.push(event);
  }
  return whole.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
}
