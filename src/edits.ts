/** A replacement of the range from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Insertions at one offset keep their order, and come before a replacement that starts there. */
function inOrder(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

function growthOf({ start, end, text }: Edit): number {
  return text.length - (end - start);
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

/** Where an offset in the edited text lay before the edits. */
export function offsetBefore(edits: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const edit of inOrder(edits)) {
    if (offset < edit.start + growth) break;
    if (offset < edit.start + growth + edit.text.length) return edit.start;
    growth += growthOf(edit);
  }
  return offset - growth;
}

/** Where an offset lies after the edits. Text that is inserted at the offset comes before it. */
export function offsetAfter(edits: readonly Edit[], offset: number): number {
  return edits.reduce((moved, edit) => moved + (edit.end <= offset ? growthOf(edit) : 0), offset);
}

/** Spaces in place of a text, so that all that follows keeps its line and column. */
export function blankedOut(text: string): string {
  return text.replace(/[^\r\n\u2028\u2029]/g, " ");
}
