import type { Name } from "../compiler/checker.ts";

/**
 * What a walk over a type came across. The native compiler reports a limit only in its second
 * checker, and these facts tell that checker which parts of the type to evaluate too.
 */
export interface Findings {
  /** A part is the error type, which the compiler carries on with after an error. */
  error: boolean;
  /** What selects each part that was looked at, such as the `"a"` of `T["a"]`. */
  indexes: Set<string>;
  /** How many levels deep the deepest of those parts lies. */
  depth: number;
  /** The most signatures of one kind that a part has. */
  overloads: number;
  /** A part has a getter or a setter. */
  accessors: boolean;
  /** The generic interfaces and classes whose arguments were looked at, and how many those are. */
  containers: Map<Name, number>;
  /** The walk looked into a name only because the scope cannot write it. */
  openedUnexported: boolean;
  /** The walk stopped short of the type's end. */
  bounded: boolean;
  /**
   * A part is more than data: it has a signature, an index signature or an accessor, is left by
   * name, or is `any` or `unknown`. If none is, `T[keyof T]` and `T[number]` lead to every part.
   */
  beyondData: boolean;
}

export function noFindings(): Findings {
  return {
    error: false,
    indexes: new Set(),
    depth: 0,
    overloads: 0,
    accessors: false,
    containers: new Map(),
    openedUnexported: false,
    bounded: false,
    beyondData: false,
  };
}

export function addFindings(total: Findings, more: Findings): void {
  total.error ||= more.error;
  total.accessors ||= more.accessors;
  total.openedUnexported ||= more.openedUnexported;
  total.bounded ||= more.bounded;
  total.beyondData ||= more.beyondData;
  total.depth = Math.max(total.depth, more.depth);
  total.overloads = Math.max(total.overloads, more.overloads);
  for (const [container, count] of more.containers) total.containers.set(container, count);
  for (const index of more.indexes) total.indexes.add(index);
}
