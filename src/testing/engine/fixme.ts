import { type Item, lineage } from "./items.ts";
import type { Finding } from "./matchers/matcher.ts";
import type { Selection } from "./selection.ts";

/** Tracks the `fixme` comments, each of which must cover an assertion that fails. */
export interface Fixmes {
  /** Takes note of a verdict, and returns whether a comment covers it. */
  cover(assertion: Item, passes: boolean): boolean;
  /** Each marked item that had a verdict. `stale` is set where nothing failed. */
  outcomes(): { item: Item; stale?: Finding }[];
}

export function trackFixmes({ directives }: Selection): Fixmes {
  const hasFailed = new Map<Item, boolean>();
  return {
    cover(assertion, passes) {
      const owner = lineage(assertion).find(
        (each) => (each === assertion || "title" in each) && directives(each).fixme,
      );
      if (owner) hasFailed.set(owner, hasFailed.get(owner) || !passes);
      return owner !== undefined;
    },
    outcomes: () =>
      [...hasFailed].map(([item, failed]) => {
        const message = "this passes, though it is marked fixme\n  Remove the comment.";
        return failed ? { item } : { item, stale: { message, at: directives(item).fixme } };
      }),
  };
}
