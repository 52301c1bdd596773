import type { Node } from "../../compiler/syntax.ts";
import { applyEdits, type Edit, insertion, mapEdits, type OffsetMap } from "../../edits.ts";
import { append } from "../../lists.ts";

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
export interface Extended extends OffsetMap {
  text: string;
  /** The added code, if any, that holds an offset. */
  insertedAt(offset: number): Inserted | undefined;
  /** The code that was added at an offset of the original. */
  insertedAfter(original: number): Inserted[];
}

export function extend(original: string, insertions: readonly Insertion[]): Extended {
  function editFor(at: number, piece: Code[number]): Edit {
    if (typeof piece === "string") return insertion(at, piece);
    const copiedFrom = "start" in piece ? piece.start : piece.pos;
    return { ...insertion(at, original.slice(copiedFrom, piece.end)), copiedFrom };
  }

  const planned = insertions.map((each) => ({
    ...each,
    edits: [each.before, ...each.code, each.after].map((piece) => editFor(each.at, piece)),
  }));
  const all = planned.flatMap(({ edits }) => edits);
  const { toOriginal, fromOriginal, editAt, startOf } = mapEdits(all);

  const byEdit = new Map<Edit | undefined, Inserted>();
  const byOffset = new Map<number, Inserted[]>();
  for (const { at, code, edits } of planned) {
    const inserted = { at, start: startOf(edits[1] as Edit), end: startOf(edits.at(-1) as Edit) };
    for (const edit of edits) byEdit.set(edit, inserted);
    if (code.length > 0) append(byOffset, at, inserted);
  }

  return {
    text: applyEdits(original, all),
    toOriginal,
    fromOriginal,
    insertedAt: (offset) => byEdit.get(editAt(offset)),
    insertedAfter: (offset) => byOffset.get(offset) ?? [],
  };
}
