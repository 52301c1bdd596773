import type { Problem } from "../../compiler/seam.ts";
import type { Diagnostic, Location } from "../../errors.ts";
import { lastAtMost } from "../../lists.ts";
import { compilerTextOf, mappingOf, originalOffset } from "./mapped.ts";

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
  /**
   * The place of a range of offsets. It ends with its first line. Generated text has its source's.
   */
  locate(file: string, start: number, end?: number): Location;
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
    locate(file, start, end = start) {
      const mapped = mappingOf(file, text);
      if (mapped) {
        const from = originalOffset(mapped, start);
        const to = end > start ? originalOffset(mapped, end - 1) + 1 : from;
        return linesOf(mapped.original).locate(file, from, to);
      }

      const { line, column } = positionAt(Math.max(0, Math.min(start, text.length)));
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

/** A compiler's error with its place. `text` is the file's text, if it differs from the disk's. */
export function toDiagnostic(
  { code, message, file, start, end }: Problem,
  text?: string,
): Diagnostic {
  if (file === undefined) return { code, message };
  return {
    code,
    message,
    location: linesOf(text ?? compilerTextOf(file)).locate(file, start, end),
  };
}
