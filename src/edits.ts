/** A replacement of the range from `start` up to `end`. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

const inOrder = (edits: readonly Edit[]): Edit[] => edits.toSorted((a, b) => a.start - b.start);

/** The text with edits that do not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let [result, done] = ["", 0];
  for (const edit of inOrder(edits))
    [result, done] = [result + text.slice(done, edit.start) + edit.text, edit.end];
  return result + text.slice(done);
}

/** Where an offset in the edited text lay before the edits. */
export function offsetBefore(edits: readonly Edit[], offset: number): number {
  let growth = 0;
  for (const { start, end, text } of inOrder(edits)) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return start;
    growth += text.length - (end - start);
  }
  return offset - growth;
}
