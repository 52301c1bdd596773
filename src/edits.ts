import { lastAtMost } from "./lists.ts";

/** A replacement of the range from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
  /** If `text` is a copy of a part of the original, the offset of that part. */
  copiedFrom?: number;
}

/** Translates offsets between a text and the result of editing it. */
export interface OffsetMap {
  /** An offset in new text gives the place of its edit, or of the part that it was copied from. */
  toOriginal(offset: number): number;
  /** Text that is inserted at the offset comes before the result. */
  fromOriginal(offset: number): number;
}

export interface EditMap extends OffsetMap {
  /** The edit whose text holds an offset of the result. */
  editAt(offset: number): Edit | undefined;
  /** Where the text of one of the edits starts in the result. */
  startOf(edit: Edit): number;
}

/** Insertions at one offset keep their order, and come before a replacement that starts there. */
function inOrder(edits: readonly Edit[]): Edit[] {
  // This runs while Node 20 builds a snapshot, where `toSorted` is missing.
  return [...edits].sort((a, b) => a.start - b.start || a.end - b.end);
}

export function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

/** Applies edits, which must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of inOrder(edits)) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export function mapEdits(given: readonly Edit[]): EditMap {
  const edits = inOrder(given);
  const ends = edits.map(({ end }) => end);

  /** How much longer the text is after each edit, counting those before it. */
  const growths: number[] = [];
  const newStarts = new Map<Edit, number>();
  for (const edit of edits) {
    const growth = growths.at(-1) ?? 0;
    newStarts.set(edit, edit.start + growth);
    growths.push(growth + edit.text.length - (edit.end - edit.start));
  }
  const startOf = (edit: Edit): number => newStarts.get(edit) as number;
  const starts = edits.map(startOf);

  function editAt(offset: number): Edit | undefined {
    const edit = edits[lastAtMost(starts, offset)];
    return edit && offset < startOf(edit) + edit.text.length ? edit : undefined;
  }

  return {
    editAt,
    startOf,
    fromOriginal: (offset) => offset + (growths[lastAtMost(ends, offset)] ?? 0),
    toOriginal(offset) {
      const edit = editAt(offset);
      if (!edit) return offset - (growths[lastAtMost(starts, offset)] ?? 0);
      return edit.copiedFrom === undefined ? edit.start : edit.copiedFrom + offset - startOf(edit);
    },
  };
}

/** Spaces in place of a text, so that all that follows keeps its line and column. */
export function blankedOut(text: string): string {
  return text.replace(/[^\r\n\u2028\u2029]/g, " ");
}
