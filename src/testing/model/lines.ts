import type { Location } from "../../errors.ts";

/** A line and a column, both from 1. */
export interface Position {
  line: number;
  column: number;
}

/** The lines of a text, for looking up many places in it. */
export interface Lines {
  count: number;
  positionAt(offset: number): Position;
  offsetOf(position: Position): number;
  /** The text of a line, counted from 1. */
  textOf(line: number): string;
  locate(file: string, start: number, end: number): Location;
}

export function linesOf(text: string): Lines {
  const starts = [
    0,
    ...Array.from(
      text.matchAll(/\r\n|[\r\n\u2028\u2029]/g),
      (match) => match.index + match[0].length,
    ),
  ];
  const textOf = (line: number): string =>
    text.slice(starts[line - 1], starts[line]).replace(/[\r\n\u2028\u2029]+$/, "");
  function positionAt(offset: number): Position {
    const index = lastAtMost(starts, offset);
    return { line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  }
  return {
    count: starts.length,
    positionAt,
    offsetOf: ({ line, column }) => (starts[line - 1] ?? 0) + column - 1,
    textOf,
    locate(file, start, end) {
      const { line, column } = positionAt(start);
      const lineText = textOf(line);
      return {
        file,
        line,
        column,
        length: Math.max(1, Math.min(end - start, lineText.length - column + 1)),
        lineText,
      };
    },
  };
}

/** The index of the last of these rising numbers that is not above `value`; -1 if all are. */
export function lastAtMost(rising: readonly number[], value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((rising[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
