import type { Node } from "../../compiler/syntax.ts";
import { lastAtMost } from "../model/lines.ts";

/**
 * Source text to add: strings, and nodes or ranges of the test file to copy. A node brings the
 * comments before it, since in JavaScript one of them can be a cast.
 */
export type Code = readonly (string | Node | { start: number; end: number })[];

/** Code to add at an offset of the original, between two texts that are not part of it. */
export interface Insertion {
  at: number;
  before: string;
  code: Code;
  after: string;
}

/** Where an insertion's code came to lie. */
export interface Inserted {
  /** The original's offset that it was added at. */
  at: number;
  start: number;
  end: number;
}

/** A text with code added to it, and the way back. */
export interface Extended {
  text: string;
  /** The added code, if any, that holds an offset. */
  insertedAt(offset: number): Inserted | undefined;
  /** The code that was added at an offset of the original. */
  insertedAfter(original: number): Inserted[];
  /** The original's offset. In added code: of what was copied there, or of where it was added. */
  toOriginal(offset: number): number;
  fromOriginal(offset: number): number;
}

interface Segment {
  start: number;
  origin: number;
  copied: boolean;
  inserted?: Inserted;
}

export function extend(original: string, insertions: readonly Insertion[]): Extended {
  const segments: Segment[] = [];
  const byOffset = new Map<number, Inserted[]>();
  let text = "";
  let done = 0;
  const add = (piece: string, segment: Omit<Segment, "start">): void => {
    segments.push({ ...segment, start: text.length });
    text += piece;
  };
  for (const { at, before, code, after } of insertions.toSorted((a, b) => a.at - b.at)) {
    add(original.slice(done, at), { origin: done, copied: true });
    done = at;
    const inserted = { at, start: text.length + before.length, end: 0 };
    for (const piece of [before, ...code]) {
      if (typeof piece === "string") add(piece, { origin: at, copied: false, inserted });
      else {
        const start = "start" in piece ? piece.start : piece.pos;
        add(original.slice(start, piece.end), { origin: start, copied: true, inserted });
      }
    }
    inserted.end = text.length;
    add(after, { origin: at, copied: false, inserted });
    if (code.length > 0) byOffset.set(at, [...(byOffset.get(at) ?? []), inserted]);
  }
  add(original.slice(done), { origin: done, copied: true });

  const starts = segments.map(({ start }) => start);
  const kept = segments.filter(({ inserted }) => !inserted);
  const origins = kept.map(({ origin }) => origin);
  const segmentAt = (offset: number): Segment =>
    segments[Math.max(0, lastAtMost(starts, offset))] as Segment;
  return {
    text,
    insertedAt: (offset) => segmentAt(offset).inserted,
    insertedAfter: (offset) => byOffset.get(offset) ?? [],
    toOriginal(offset) {
      const { origin, copied, start } = segmentAt(offset);
      return copied ? origin + offset - start : origin;
    },
    fromOriginal(offset) {
      const { origin, start } = kept[Math.max(0, lastAtMost(origins, offset))] as Segment;
      return start + offset - origin;
    },
  };
}
