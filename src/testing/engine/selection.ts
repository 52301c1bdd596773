import { memoize } from "../../memoize.ts";
import { type Directives, readDirectives } from "../dialects/directives.ts";
import { type Item, lineage } from "./collect.ts";
import type { Prepared } from "./instrument.ts";

/** Texts that pick tests and groups by name, ignoring case. */
export interface NameFilter {
  only?: string;
  skip?: string;
}

export interface Selection {
  directives(item: Item): Directives;
  runs(item: Item): boolean;
}

export function select(
  items: readonly Item[],
  source: Prepared,
  version: string,
  { only, skip }: NameFilter,
): Selection {
  const directives = memoize((item: Item) => {
    const start = source.insertedAt(item.node.pos - 1)
      ? item.node.parent.parent.pos
      : item.node.pos;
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
  return {
    directives,
    runs: memoize((item) => {
      // What is said of an assertion is not said of those in its subject.
      const chain = lineage(item).filter((each) => each === item || "title" in each);
      return (
        !chain.some(isLeftOut) &&
        (!hasFocus || holders.has(item) || chain.some((each) => focused.has(each)))
      );
    }),
  };
}
