import type { TraceEvent } from "../compiler/profile.ts";

/** Compilers record every step that is this long, and shorter ones only now and then. */
export const RESOLUTION_MS = 10;

/** The checking of a node or, where there is no range, of a file. */
export interface Span {
  path: string;
  range?: { pos: number; end: number };
  milliseconds: number;
  /** Less the spans inside it. */
  own: number;
}

/** The files and nodes in a trace, each once, with all the time that it took. */
export function spansOf(events: readonly TraceEvent[]): Span[] {
  const spans = new Map<string, Span>();
  const around: { span: Span; until: number }[] = [];
  for (const { ts, dur = 0, args: { path = "", pos, end = 0 } = {} } of steps(events)) {
    const key = `${pos} ${end} ${path}`;
    const range = pos === undefined ? undefined : { pos, end };
    const span = spans.get(key) ?? { path, range, milliseconds: 0, own: 0 };
    spans.set(key, span);
    while ((around.at(-1)?.until ?? Number.POSITIVE_INFINITY) <= ts) around.pop();
    const outer = around.at(-1)?.span;
    if (outer) outer.own -= dur / 1000;
    span.own += dur / 1000;
    if (!around.some((each) => each.span === span)) span.milliseconds += dur / 1000;
    around.push({ span, until: ts + dur });
  }
  return [...spans.values()];
}

/** The checking steps that have a place, as whole events, each before those inside it. */
function steps(events: readonly TraceEvent[]): TraceEvent[] {
  const begun: TraceEvent[] = [];
  const whole: TraceEvent[] = [];
  for (const event of events) {
    if (!event.name.startsWith("check") || !event.args?.path) continue;
    if (event.ph === "B") begun.push(event);
    const begin = event.ph === "E" ? begun.pop() : undefined;
    if (begin) whole.push({ ...begin, dur: event.ts - begin.ts });
    else if ((event.dur ?? 0) >= RESOLUTION_MS * 1000) whole.push(event);
  }
  return whole.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
}
