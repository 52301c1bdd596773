import { memoize } from "../../memoize.ts";
import type { NameFilter } from "../model/plan.ts";
import { type Directives, readDirectives } from "./directives.ts";
import { type Item, lineage } from "./items.ts";
import type { Instrumented } from "./source.ts";

export interface Selection {
  directives(item: Item): Directives;
  runs(item: Item): boolean;
  /** Whether an item would run, were it not for a `.only` on another. */
  isLeftOutByOnly(item: Item): boolean;
}

export function select(
  items: readonly Item[],
  source: Instrumented,
  version: string,
  { only, skip }: NameFilter,
): Selection {
  const directives = memoize((item: Item): Directives => {
    if (item.kind === "comment") return { excluded: false, problems: [] };
    // Where a parenthesis was added before the assertion, the comments stand before that.
    const { node } = item;
    const start =
      node.pos > 0 && source.insertedAt(node.pos - 1) ? node.parent.parent.pos : node.pos;
    return readDirectives(source.text, start, version);
  });

  const named = (item: Item, text: string | undefined): boolean =>
    text !== undefined && "title" in item && item.title.toLowerCase().includes(text.toLowerCase());
  const isLeftOut = (item: Item): boolean =>
    item.modifier === "skip" ||
    item.modifier === "todo" ||
    named(item, skip) ||
    directives(item).excluded;
  const focused = new Set(items.filter((item) => item.modifier === "only" || named(item, only)));
  // The test around a focused assertion runs too, so that it can fail.
  const holders = new Set([...focused].flatMap(lineage));
  const hasFocus = only !== undefined || focused.size > 0;
  // Nested assertions do not inherit skip or only.
  const chainOf = (item: Item): Item[] =>
    lineage(item).filter((each) => each === item || "title" in each);
  const isSkipped = (item: Item): boolean => chainOf(item).some(isLeftOut);
  const isInFocus = (item: Item): boolean =>
    !hasFocus || holders.has(item) || chainOf(item).some((each) => focused.has(each));
  return {
    directives,
    runs: memoize((item) => !isSkipped(item) && isInFocus(item)),
    isLeftOutByOnly: (item) => only === undefined && !isInFocus(item) && !isSkipped(item),
  };
}
