// The tree for `--why`: only what lies on the way to the step that decided the result.
import type { Chain, Entry } from "../steps.ts";
import type { Call, Trace } from "../trace/model.ts";
import type { Why } from "../why/search.ts";
import { createListing, type StepSelection, selectedTree } from "./selection.ts";

/** In a sequence of calls that only pass the value on, this many are shown at each end. */
const KEPT_AT_EACH_END = 2;

/** With `unfolded`, every call and condition on the way is shown. */
export function whyTree(trace: Trace, root: Call, { essential }: Why, unfolded: boolean): Chain {
  const listing = createListing(trace, true);
  const selection: StepSelection = { shown: new Set(), opened: new Set(), skips: new Map() };
  const { shown, opened, skips } = selection;

  const callsIn = (link: Call): Call[] =>
    listing.events(link).listed.flatMap(({ event }) => (event.kind === "call" ? [event] : []));
  const tellsSomething = (link: Call): boolean => essential.has(link) || callsIn(link).length > 0;

  /** The call whose result a chain passes on, if it makes only that call and decides nothing. */
  function handsOnFrom(head: Call): Call | undefined {
    const links = listing.links(head);
    const calls = links.flatMap(callsIn);
    return calls.length === 1 && !links.some((link) => essential.has(link)) ? calls[0] : undefined;
  }

  function openChain(head: Call, nesting: number): void {
    opened.add(head);
    const links = listing.links(head);
    for (const [index, link] of links.entries()) {
      const isNearAnEnd = Math.min(index, links.length - 1 - index) < KEPT_AT_EACH_END;
      if (unfolded || isNearAnEnd || tellsSomething(link)) openLink(link, nesting);
    }
  }

  function openLink(link: Call, nesting: number): void {
    shown.add(link);
    for (const { event } of listing.events(link).listed) {
      const isSplit = event.kind === "test" && event.branch === "each";
      if (event.kind !== "test" || unfolded || isSplit || essential.has(link)) shown.add(event);
      if (event.kind === "call") openNested(event, nesting + 1);
    }
  }

  function openNested(call: Call, nesting: number): void {
    const run = [call];
    const mayFold = !unfolded && nesting >= KEPT_AT_EACH_END;
    for (let next = mayFold && handsOnFrom(call); next; next = handsOnFrom(next)) run.push(next);

    const over = run.slice(0, -KEPT_AT_EACH_END);
    const to = over.length > 1 ? (run[over.length] as Call) : call;
    if (to !== call) skips.set(call, { to, over });
    openChain(to, nesting);
  }

  openChain(root, 0);
  const resultOf = (head: Call): string | null => trace.values.result(head.result()) ?? null;
  const tree = selectedTree(trace, listing, selection, root, { marksFolds: false, resultOf });
  return unfolded ? tree : withShortMembers(tree);
}

/** Replaces the step of a union member by its conditions, where the step holds nothing else. */
function withShortMembers(chain: Chain): Chain {
  for (const link of chain.links) {
    if (link.kind !== "step") continue;
    let isAfterSplit = false;

    link.entries = link.entries.flatMap((entry): Entry[] => {
      if (entry.kind === "condition") isAfterSplit = entry.branch === "each";
      if (entry.kind !== "chain") return [entry];
      const [{ entries }, ...tailCalls] = withShortMembers(entry).links;
      const isShort =
        isAfterSplit &&
        tailCalls.length === 0 &&
        entries.length > 0 &&
        entries.every(({ kind }) => kind === "condition");
      return isShort ? entries : [entry];
    });
  }
  return chain;
}
