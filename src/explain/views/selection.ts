// A part of the evaluation, as the default view and `--why` choose it, and the tree that shows it.
import { memoize } from "../../memoize.ts";
import type { Chain, Entry, Fold, Step } from "../steps.ts";
import { describeCall, describeLine, GAVE_UP } from "../trace/describe.ts";
import { createEventReader, isEndless, tailOf } from "../trace/events.ts";
import type { Call, Event, KeyVisit, Trace } from "../trace/model.ts";

/** An event of a step, and the keys of the mapped types that it lies in. */
interface Listed {
  event: Event;
  keys: KeyVisit[];
}

/** The links and the events of calls, as lists that are read from the compiler only once. */
interface Listing {
  /** A call and its tail calls. */
  links(head: Call): Call[];
  /** The events of a step, without its tail call and without keys. */
  events(call: Call): { listed: Listed[]; hasMore: boolean };
}

export interface StepSelection {
  /** The events and links that have a line. A key has one if any of its events does. */
  shown: Set<Event>;
  /** The first links of the chains whose insides are shown. */
  opened: Set<Call>;
  /** Maps the first call of a deep recursion to a call near its end, and to the calls skipped. */
  skips: Map<Call, { to: Call; over: Call[] }>;
}

/** A step with more events than this cannot be shown whole, so the rest is not read. */
const MOST_EVENTS = 200;

/** Makes a `Listing`. With `onlyDecisive`, it lists only the way to the deciding step. */
export function createListing(trace: Trace, onlyDecisive: boolean): Listing {
  const reader = createEventReader(trace, onlyDecisive);
  const isWanted = (event: Event): boolean =>
    !onlyDecisive || event.kind === "fact" || trace.decisive.has(event);

  function links(head: Call): Call[] {
    const found = [head];
    for (let next = tailOf(trace, head); next && isWanted(next); next = tailOf(trace, next)) {
      found.push(next);
      if (isEndless(trace, head, found.length)) break;
    }
    return found;
  }

  function events(call: Call): ReturnType<Listing["events"]> {
    const listed: Listed[] = [];
    let room = onlyDecisive ? Number.POSITIVE_INFINITY : MOST_EVENTS;

    function collect(found: Iterable<Event>, keys: KeyVisit[]): void {
      for (const event of found) {
        if (!isWanted(event) || (event.kind === "call" && event.isTail)) continue;
        if (--room < 0 && !trace.decisive.has(event) && event.kind !== "fact") {
          if (trace.decisive.has(call)) continue;
          return;
        }
        if (event.kind === "key") collect(reader.inKey(event), [...keys, event]);
        else listed.push({ event, keys });
      }
    }
    collect(reader.inCall(call), []);
    return { listed, hasMore: room < 0 };
  }

  return { links: memoize(links), events: memoize(events) };
}

interface TreeOptions {
  /** Leaves all texts empty, which is enough to count the lines, and prints no type. */
  blank?: boolean;
  /** Marks the steps that have more inside than is shown. */
  marksFolds: boolean;
  /** The result of a chain. */
  resultOf(head: Call): string | null;
}

const BLANK_STEP: Step = { kind: "step", call: "", file: "", line: 0, entries: [] };

export function selectedTree(
  trace: Trace,
  listing: Listing,
  { shown, opened, skips }: StepSelection,
  root: Call,
  { blank, marksFolds, resultOf }: TreeOptions,
): Chain {
  const identityOf = (call: Call): unknown => call.identity() ?? call;
  const openedByIdentity = new Map([...opened].map((call) => [identityOf(call), call]));
  const openedAbove = new Set<unknown>();
  const told = new Set<Call>();

  function chainOf(call: Call): Chain {
    const result = blank ? "" : resultOf(call);
    // Of two equal calls, the first one shows the inside, even if the later one was opened.
    const head = opened.has(call) ? call : openedByIdentity.get(identityOf(call));
    if (!head || told.has(head)) return { kind: "chain", links: [closedStep(call)], result };
    told.add(head);
    if (head !== call) openedAbove.add(identityOf(call));

    const links: (Step | Fold)[] = [];
    let hidden: Call[] = [];
    for (const link of listing.links(head)) {
      if (link !== head && !shown.has(link)) {
        hidden.push(link);
        continue;
      }
      // A single hidden step is shown, since the line that says it is folded would be as long.
      if (hidden.length === 1) links.push(closedStep(hidden[0] as Call));
      if (hidden.length > 1) links.push(foldOf("calls", hidden));
      hidden = [];
      links.push(openStep(link));
    }
    return { kind: "chain", links: links as Chain["links"], result };
  }

  function titled(call: Call): Step {
    if (blank) return BLANK_STEP;
    return (
      describeCall(trace, call) ?? {
        ...BLANK_STEP,
        ...trace.placeOf(call.declaration),
        call: call.name,
      }
    );
  }

  function closedStep(call: Call): Step {
    const step = titled(call);
    if (blank || !marksFolds || !hasInside(trace, call)) return step;
    if (openedAbove.has(identityOf(call))) return { ...step, repeated: true };
    return { ...step, folded: true };
  }

  function openStep(call: Call): Step {
    const { listed, hasMore } = listing.events(call);
    const visible = listed.filter(({ event }) => shown.has(event));
    if (visible.length > 0) openedAbove.add(identityOf(call));

    const entries: Entry[] = [];
    let toldKeys: KeyVisit[] = [];
    for (const { event, keys } of visible) {
      const newKeys = keys.filter((key) => !toldKeys.includes(key));
      toldKeys = keys;
      for (const each of [...newKeys, event]) entries.push(...entriesFor(each));
    }
    const isFolded = marksFolds && (hasMore || visible.length < listed.length);
    return { ...titled(call), entries, ...(isFolded && { folded: true }) };
  }

  function entriesFor(event: Event): Entry[] {
    if (event.kind === "call") {
      const skip = skips.get(event);
      return skip ? [foldOf("nested calls", skip.over), chainOf(skip.to)] : [chainOf(event)];
    }
    if (!blank) return [describeLine(trace, event) ?? GAVE_UP];
    return event.kind === "test" && trace.reasons.has(event) ? [GAVE_UP, GAVE_UP] : [GAVE_UP];
  }

  return chainOf(root);
}

/** Whether opening a call could show anything. This looks at the source, and evaluates nothing. */
export function hasInside({ significance, decisive }: Trace, call: Call): boolean {
  const { callee } = call;
  if (!callee || decisive.has(call) || call.facts.length > 0) return true;
  return (
    !callee.isBuiltIn && callee.body !== undefined && significance.hasSteps(callee.declaration)
  );
}

function foldOf(what: Fold["what"], calls: readonly Call[]): Fold {
  const names = new Set(calls.map(({ of, name }) => (of === "member" ? `["${name}"]` : name)));
  return { kind: "fold", what, count: calls.length, names: [...names] };
}
