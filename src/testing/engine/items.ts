import type { Node } from "../../compiler/syntax.ts";
import type { Unfinished } from "./chain.ts";
import type { CommentAssertion } from "./comments/read.ts";
import type { Matcher, Written } from "./matchers/matcher.ts";

/** The part of a node that gives its place. A comment has one too. */
export type ItemRange = Pick<Node, "pos" | "end"> & { getStart(): number };

/** A group, a test or an assertion. */
export type Item = { modifier?: string; parent?: Item } & (
  | { kind: "describe" | "test"; node: Node; title: string }
  | { kind: "assertion"; node: Node; written: Written; matcher: Matcher }
  | { kind: "comment"; node: ItemRange; comment: CommentAssertion }
  | ({ kind: "unfinished" } & Unfinished)
);

/** An item and those around it, innermost first. */
export function lineage(item: Item | undefined): Item[] {
  return item ? [item, ...lineage(item.parent)] : [];
}

/** Whether `.not` must flip the verdict. A verdict from compile errors includes it already. */
export function isNegated(item: Item): boolean {
  return item.kind === "assertion" && item.written.negated && !item.matcher.restsOnErrors;
}
