// The default view. It starts from the first call alone, and adds the line that tells most, again
// and again, until the screen is full. What it does not come to is never read from the compiler.
import { type Chain, countLines } from "../steps.ts";
import type { Call, Event, Trace } from "../trace/model.ts";
import { isBoolean } from "../why/leads.ts";
import type { Why } from "../why/search.ts";
import { createListing, hasInside, type StepSelection, selectedTree } from "./selection.ts";
import { createWeights } from "./weights.ts";

/** A line to show or a call to open. The outline takes the offers with the highest weight first. */
interface Offer {
  weight: number;
  action: "show" | "show link" | "open";
  event: Event;
  /** How many calls of the same alias enclose this one. */
  recursion?: number;
}

/** Lines with a lower weight than this are shown only if the whole tree fits. */
const LEAST_WEIGHT = 0.13;

/** The weights of the steps that decided a result such as `never`, and of those leading to them. */
const DECISIVE = { essential: 0.99, onTheWay: 0.5 };

/** A chain of at most this many links is no loop, and its middle is not folded before the rest. */
const SHORT_CHAIN = 10;

/** From this level on, a recursion that is not in tail position skips to its last levels. */
const RECURSION = { shownAtStart: 2, shownAtEnd: 2, mostLevels: 250 };

export function outlineTree(
  trace: Trace,
  root: Call,
  lines: number,
  why: Why | undefined,
  resultOf: (head: Call) => string | null,
): Chain {
  const listing = createListing(trace, false);
  const weights = createWeights(trace);
  const selection: StepSelection = { shown: new Set(), opened: new Set(), skips: new Map() };
  const offers: Offer[] = [{ weight: 1, action: "open", event: root }];
  const taken: Offer[] = [];
  const identities = { shown: new Set<unknown>(), opened: new Set<unknown>() };
  const endless = new Set<unknown>();
  const holdsEssential = stepsAround(why?.essential ?? []);

  const setOf = ({ action }: Offer) =>
    (action === "open" ? selection.opened : selection.shown) as Set<Event>;
  const tree = (blank: boolean): Chain =>
    selectedTree(trace, listing, selection, root, { blank, marksFolds: true, resultOf });

  function offerInsideOf({ action, event, weight, recursion = 0 }: Offer): void {
    if (event.kind !== "call") return;
    if (action === "open") offerLinks(event, weight, recursion);
    else if (action === "show link") offerEvents(event, weight * 0.6, recursion);
    else offerOpening(selection.skips.get(event)?.to ?? event, weight, recursion);
  }

  function offerOpening(call: Call, weight: number, recursion: number): void {
    if (!hasInside(trace, call)) return;
    // The inside of a call that gives a boolean matters less than that of one which builds a type.
    const factor = isBoolean(trace, call.result()) ? 0.3 : weights.ofCall(call) > 0.5 ? 0.9 : 0.4;
    const isOnTheWay = holdsEssential.has(call);
    offers.push({
      action: "open",
      event: call,
      weight: isOnTheWay ? weight : weight * factor,
      recursion,
    });
  }

  function offerLinks(head: Call, weight: number, recursion: number): void {
    const links = listing.links(head);
    const last = links.length - 1;
    for (const [index, link] of links.entries()) {
      const distance = Math.min(index, last - index);
      if (distance === 0 || why?.essential.has(link)) {
        offerEvents(link, weight, recursion);
        if (distance > 0) offers.push({ action: "show link", event: link, weight, recursion });
      } else if (distance < lines) {
        const factor = links.length <= SHORT_CHAIN ? 0.95 : 0.95 * 0.55 ** (distance - 1);
        offers.push({ action: "show link", event: link, weight: weight * factor, recursion });
      }
    }
  }

  function offerEvents(link: Call, base: number, recursion: number): void {
    const { listed } = listing.events(link);
    const lastTest = listed.findLast(({ event }) => event.kind === "test")?.event;
    const positions = new Map<unknown, number>();

    for (const { event, keys } of listed) {
      // Each further key, and each further member of a union, tells less than the one before.
      const isMember = event.kind === "call" && event.of === "union member";
      const sibling = isMember ? event : keys[0];
      if (sibling && !positions.has(sibling)) positions.set(sibling, positions.size);
      const byPosition = 0.85 ** (positions.get(sibling) ?? 0);

      const weight = base * byPosition * weightOf(event, event === lastTest);
      const isRecursive = event.kind === "call" && isCalledAgain(event);
      offers.push({
        action: "show",
        event,
        weight: Math.max(weight, decisiveWeight(event, link)),
        recursion: recursion + Number(isRecursive),
      });
    }
  }

  function weightOf(event: Event, isLastTest: boolean): number {
    if (event.kind === "call") return weights.ofCall(event);
    return event.kind === "test" ? weights.ofTest(event, isLastTest) : 0.95;
  }

  function decisiveWeight(event: Event, link: Call): number {
    if (event.kind === "call") return holdsEssential.has(event) ? DECISIVE.essential : 0;
    if (event.kind === "fact") return why?.essential.has(link) ? DECISIVE.essential : 0;
    return trace.decisive.has(event) && why?.essential.has(link) ? DECISIVE.onTheWay : 0;
  }

  /** Whether a call lies inside another call of the same alias. */
  function isCalledAgain(call: Call): boolean {
    let outer = call.caller?.scope.step;
    for (let levels = 0; outer && levels < SHORT_CHAIN; levels++) {
      if (call.of === "alias" && outer.callee === call.callee) return true;
      outer = outer.caller?.scope.step;
    }
    return false;
  }

  /** Lets a deep recursion skip from this call to its last levels. */
  function skipToTheEnd(start: Call): void {
    const levels = [start];
    for (let next = nextLevel(start); next; next = nextLevel(next)) {
      // An endless type has no last level to show.
      if (levels.push(next) > RECURSION.mostLevels) endless.add(start.callee);
      if (endless.has(start.callee)) return;
    }
    const over = levels.slice(0, -RECURSION.shownAtEnd);
    if (over.length >= SHORT_CHAIN / 2)
      selection.skips.set(start, { to: levels[over.length] as Call, over });
  }

  function nextLevel(call: Call): Call | undefined {
    const inner = listing.links(call).flatMap((link) => listing.events(link).listed);
    const again = inner.flatMap(({ event }) =>
      event.kind === "call" && event.callee === call.callee ? [event] : [],
    );
    return again.find((each) => holdsEssential.has(each)) ?? again[0];
  }

  /**
   * Whether to skip an offer that repeats an earlier call. A repeated call is never opened again.
   * An offer to show one is queued again with a low weight.
   */
  function isPutOff(offer: Offer): boolean {
    const { action, event } = offer;
    if (event.kind !== "call" || action === "show link" || holdsEssential.has(event)) return false;
    const identity = event.identity() ?? event;
    const seen = action === "open" ? identities.opened : identities.shown;
    if (!seen.has(identity)) {
      seen.add(identity);
      return false;
    }
    if (action === "open") return true;
    if (offer.weight < LEAST_WEIGHT) return false;
    offers.push({ ...offer, weight: LEAST_WEIGHT / 2 });
    return true;
  }

  let fits = true;
  for (let offer = takeHeaviest(offers); offer; offer = takeHeaviest(offers)) {
    if (!fits && offer.weight < LEAST_WEIGHT) break;
    if (setOf(offer).has(offer.event) && offer.action !== "show link") continue;
    if (isPutOff(offer)) continue;

    const { event, action, recursion } = offer;
    const isCall = event.kind === "call";
    if (isCall && action === "show" && recursion === RECURSION.shownAtStart) skipToTheEnd(event);
    setOf(offer).add(event);
    if (isCall && action === "open") selection.shown.add(listing.links(event).at(-1) as Call);

    const count = countLines(tree(true));
    if (count > lines) {
      setOf(offer).delete(event);
      fits = false;
      if (count === lines + 1) break;
      continue;
    }
    taken.push(offer);
    offerInsideOf(offer);
  }

  const light = fits ? [] : taken.filter(({ weight }) => weight < LEAST_WEIGHT);
  for (const offer of light) setOf(offer).delete(offer.event);
  return tree(false);
}

/** Removes and returns the offer with the highest weight; the earliest, if several have it. */
function takeHeaviest(offers: Offer[]): Offer | undefined {
  let best = 0;
  for (const [index, { weight }] of offers.entries()) {
    if (weight > (offers[best] as Offer).weight) best = index;
  }
  return offers.splice(best, 1)[0];
}

/** The given steps, with all their direct and indirect callers. */
function stepsAround(steps: Iterable<Call>): Set<Call> {
  const around = new Set<Call>();
  for (const step of steps) {
    let outer: Call | undefined = step;
    for (; outer && !around.has(outer); outer = outer.caller?.scope.step) around.add(outer);
  }
  return around;
}
