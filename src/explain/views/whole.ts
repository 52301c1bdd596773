// Every step, in the order of evaluation, until a bound is reached.
import type { Chain, Entry, Step, StepBounds } from "../steps.ts";
import { describeCall, describeLine, GAVE_UP } from "../trace/describe.ts";
import { createEventReader, isEndless, isOpen } from "../trace/events.ts";
import type { Call, Event, KeyVisit, Trace } from "../trace/model.ts";

/** How far below the first step a step lies. */
type Level = Pick<StepBounds, "depth" | "nesting">;

interface Listeners {
  onStep?(step: Step, call: Call): void;
  /** The compiler gave up on a value. */
  onGap?(): void;
}

/** The root's result is left for the caller to fill in. */
export function wholeTree(
  trace: Trace,
  root: Call,
  bounds: StepBounds,
  { onStep, onGap }: Listeners = {},
): Chain | undefined {
  const events = createEventReader(trace);
  /** For each call that was opened, the chain that it is a link of. */
  const opened = new Map<unknown, Chain>();
  let steps = 0;
  let gaps = 0;
  /** After a failed run any value past the first gap may rest on the limit, so the walk ends. */
  let stopped = false;

  function noteGap(entries: Entry[]): undefined {
    gaps++;
    onGap?.();
    stopped = trace.failed;
    if (!trace.failed && entries.at(-1) !== GAVE_UP) entries.push(GAVE_UP);
  }

  /** Whether the bounds allow a step at this level. If they do not, the entries say so. */
  function hasRoom(entries: Entry[], level: Level): boolean {
    const exceeded = (["depth", "nesting"] as const).find((name) => level[name] > bounds[name]);
    const bound = steps >= bounds.maxSteps ? "maxSteps" : exceeded;
    if (!bound) return true;

    const last = entries.at(-1);
    if (last?.kind === "omission" && last.bound === bound) last.count++;
    else entries.push({ kind: "omission", bound, count: 1 });
    stopped = trace.failed;
    return false;
  }

  /** Describes a call, unless it is left out. `entries` are those of its caller. */
  function admit(call: Call, level: Level, entries: Entry[]): Step | undefined {
    const isTold = call.isConstant && opened.has(call.identity()) && !trace.decisive.has(call);
    if (isTold || !hasRoom(entries, level)) return undefined;

    const step = describeCall(trace, call);
    if (!step) return noteGap(entries);
    steps++;
    onStep?.(step, call);
    return step;
  }

  function chainFrom(head: Call, first: Step, start: Level): Chain {
    const chain: Chain = { kind: "chain", links: [first], result: null };
    const gapsBefore = gaps;
    let [call, step, level] = [head, first, start];

    for (;;) {
      if (isEndless(trace, head, chain.links.length)) break;
      const next = open(call, step, level, chain);
      level = { ...level, depth: level.depth + 1 };
      const nextStep = next && admit(next, level, step.entries);
      if (!next || !nextStep) break;
      chain.links.push(nextStep);
      [call, step] = [next, nextStep];
    }

    // The compiler keeps no result of a tail call, so only the first link is asked for it.
    if (head !== root && !stopped && gaps === gapsBefore) {
      chain.result = trace.values.result(head.result()) ?? noteGap(step.entries) ?? null;
    }
    return chain;
  }

  /** Fills in a step's entries, and returns its tail call. */
  function open(call: Call, step: Step, level: Level, chain: Chain): Call | undefined {
    const identity = isOpen(trace, call) && call.inside().kind !== "closed" && call.identity();
    const earlier = identity ? opened.get(identity) : undefined;
    if (earlier && !trace.decisive.has(call)) {
      step.repeated = true;
      // In a failed run, a call that repeats an unfinished one is the endless loop, so stop here.
      stopped ||= trace.failed && earlier.result === null;
      return undefined;
    }
    // A call at the depth bound is not remembered, since a later, equal call may show more.
    if (identity && level.depth < bounds.depth) opened.set(identity, chain);
    return addEntries(events.inCall(call), step.entries, level);
  }

  function addEntries(found: Iterable<Event>, entries: Entry[], level: Level): Call | undefined {
    const below = { depth: level.depth + 1, nesting: level.nesting + 1 };
    for (const event of found) {
      if (event.kind === "call") {
        if (event.isTail) return event;
        const step = admit(event, below, entries);
        if (step) entries.push(chainFrom(event, step, below));
      } else if (event.kind === "key") {
        addKey(event, entries, level);
      } else {
        addLine(event, entries);
      }
      // Stop here, because reading the next event would already evaluate it.
      if (stopped) break;
    }
    return undefined;
  }

  function addLine(event: Exclude<Event, Call>, entries: Entry[]): void {
    const entry = describeLine(trace, event);
    if (entry?.kind === "condition" && trace.decisive.has(event)) entry.decisive = true;
    if (entry) entries.push(entry);
    else noteGap(entries);
  }

  function addKey(visit: KeyVisit, entries: Entry[], level: Level): void {
    if (!hasRoom(entries, level)) return;
    const stepsBefore = steps;
    const inner: Entry[] = [];
    addEntries(events.inKey(visit), inner, level);
    if (inner.length === 0) return;

    addLine(visit, entries);
    for (const entry of inner) entries.push(entry);
    // Count a key as a step even if it has only conditions, or a large object would never be cut.
    if (steps === stepsBefore) steps++;
  }

  const top = { depth: 0, nesting: 0 };
  const first = admit(root, top, []);
  return first && chainFrom(root, first, top);
}
