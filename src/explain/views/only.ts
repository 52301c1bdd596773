// The calls of one alias. Only those are printed, so the search can afford to go everywhere.
import { DtsrError } from "../../errors.ts";
import type { Chain, Explanation, StepBounds, View } from "../steps.ts";
import { describeCall } from "../trace/describe.ts";
import { createEventReader, isEndless } from "../trace/events.ts";
import type { Call, Event, Trace } from "../trace/model.ts";

interface Visit {
  event: Event;
  depth: number;
  nesting: number;
  /** The chain that the caller is a link of. */
  chain: { head: Call; links: number };
}

export function listCalls(
  trace: Trace,
  root: Call,
  { alias, bounds }: Extract<View, { kind: "only" }>,
): Explanation {
  const names = namesMeant(trace, alias);
  const events = createEventReader(trace);
  const seen = new Set<unknown>();
  const chains: Chain[] = [];
  const cutBy = new Set<keyof StepBounds>();
  const stack: Visit[] = [{ event: root, depth: 0, nesting: 0, chain: { head: root, links: 0 } }];
  let steps = 0;

  function schedule(found: Iterable<Event>, { depth, nesting, chain }: Visit): void {
    for (const event of [...found].reverse()) {
      const isCall = event.kind === "call";
      const isNested = isCall && !event.isTail;
      stack.push({
        event,
        depth: depth + Number(isCall),
        nesting: nesting + Number(isNested),
        chain,
      });
    }
  }

  for (let visit = stack.pop(); visit; visit = stack.pop()) {
    const { event } = visit;
    if (event.kind === "key") schedule(events.inKey(event), visit);
    if (event.kind !== "call" || seen.has(event.identity() ?? event)) continue;

    const isWanted = event.of === "alias" && names.has(event.name);
    if (++steps > bounds.maxSteps) {
      cutBy.add("maxSteps");
      break;
    }
    const exceeded = (["depth", "nesting"] as const).find((name) => visit[name] > bounds[name]);
    if (exceeded) {
      cutBy.add(exceeded);
      continue;
    }
    seen.add(event.identity() ?? event);

    const chain = event.isTail ? visit.chain : { head: event, links: 0 };
    if (isEndless(trace, chain.head, ++chain.links)) continue;
    const step = isWanted ? describeCall(trace, event) : undefined;
    // The compiler keeps no result of a tail call, so the first link is asked for it.
    const result = step && trace.values.result(chain.head.result());
    if (step) chains.push({ kind: "chain", links: [step], result: result ?? null });
    schedule(events.inCall(event), { ...visit, chain });
  }
  return { chains, cutBy: [...cutBy] };
}

/** An alias can be named with or without its namespaces, or as a file imports it. */
function namesMeant({ plan, program }: Trace, alias: string): Set<string> {
  const calls = [...plan.sites.values()].flatMap((site) =>
    site.kind === "call" && site.callee.kind === "alias" ? [site] : [],
  );
  const meant = calls.filter(({ node, callee }) => {
    const written = program.syntax.is(node, "TypeReference") ? node.typeName.getText() : undefined;
    return written === alias || `.${callee.name}`.endsWith(`.${alias}`);
  });
  if (meant.length > 0) return new Set(meant.map(({ callee }) => callee.name));

  const known = [...new Set(calls.map(({ callee }) => callee.name))];
  const listed = known.slice(0, 12).join(", ") + (known.length > 12 ? " and more" : "");
  const hint = known.length > 0 ? `It can call ${listed}.` : "It calls no alias.";
  throw new DtsrError("usage", `--only ${alias}: the type calls no alias of that name`, hint);
}
