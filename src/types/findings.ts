import type { VisitedParts } from "../compiler/forcing.ts";
/** What a walk over a type came across. */
export interface Findings extends VisitedParts {
  /** A part is the error type, which the compiler carries on with after an error. */
  error: boolean;
  /** The walk looked into a name only because the scope cannot write it. */
  openedUnexported: boolean;
  /** The walk stopped short of the type's end. */
  bounded: boolean;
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
    closedNames: false,
  };
}

export function addFindings(total: Findings, more: Findings): void {
  total.error ||= more.error;
  total.accessors ||= more.accessors;
  total.openedUnexported ||= more.openedUnexported;
  total.bounded ||= more.bounded;
  total.beyondData ||= more.beyondData;
  total.closedNames ||= more.closedNames;
  total.depth = Math.max(total.depth, more.depth);
  total.overloads = Math.max(total.overloads, more.overloads);
  for (const [container, count] of more.containers) total.containers.set(container, count);
  for (const index of more.indexes) total.indexes.add(index);
}
