import type { Node, Syntax } from "../compiler/syntax.ts";
import type { Location } from "../errors.ts";

/**
 * Compilers record every step that takes this long, and shorter ones only now and then.
 * See `writeStackEvent` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/tracing.ts
 */
export const RESOLUTION_MS = 10;

/** How many entries a list of hot spots has at most. */
const MAX_LISTED = 10;

interface Timed {
  milliseconds: number;
}

export interface HotSpot extends Timed {
  location: Location;
  text: string;
}

/** Each list has the slowest first. */
export interface HotSpots {
  /** The entry without a file stands for all of the compiler's own libraries. */
  files: (Timed & { file?: string })[];
  expressions: HotSpot[];
  types: HotSpot[];
}

export function isHot({ milliseconds }: Timed): boolean {
  return milliseconds >= RESOLUTION_MS;
}

export function slowest<Item extends Timed>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => b.milliseconds - a.milliseconds).slice(0, MAX_LISTED);
}

/** `place` gives the location of a range in the node's file. */
export function toHotSpot(
  syntax: Syntax,
  node: Node,
  milliseconds: number,
  place: (start: number, end: number) => Location,
): HotSpot {
  // All the calls of a chain start at one place, so each is shown from its method's name on.
  const callee = syntax.is(node, "CallExpression") ? node.expression : node;
  const isChained =
    syntax.is(callee, "PropertyAccessExpression") && syntax.is(callee.expression, "CallExpression");
  const start = (isChained ? callee.name : node).getStart();

  const text = node.getSourceFile().text.slice(start, node.end);
  return { milliseconds, location: place(start, node.end), text };
}
