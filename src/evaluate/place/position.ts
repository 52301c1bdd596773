import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import type { Part, Position } from "../input.ts";

/** A line of a source, as a range of offsets without the line break. */
export interface Line {
  source: Part;
  /** Counts from 1. */
  number: number;
  start: number;
  end: number;
  /** The offset of the column that was asked for, if one was. */
  offset: number | undefined;
}

/** The line of a position. Throws if the source has no such line, or the line no such column. */
export function lineAt(source: Part, { line: number, column }: Position): Line {
  const { name, text } = source;
  const place = [displayPath(name), number, column].filter((each) => each !== undefined).join(":");
  if (number < 1 || column === 0) {
    throw new DtsrError("usage", `there is no ${place}`, "Lines and columns count from 1.");
  }

  const breaks = [...text.matchAll(/\r\n|[\r\n\u2028\u2029]/g)];
  const starts = [0, ...breaks.map((found) => found.index + found[0].length)];
  const start = starts[number - 1];
  if (start === undefined) {
    const lines = text.trimEnd().split(/\r\n|[\r\n\u2028\u2029]/);
    const lineText = lines.at(-1) as string;
    const location = { file: name, line: lines.length, column: 1, length: 1, lineText };
    const message = `${place} is past the end of the file, whose last line is ${lines.length}`;
    throw new DtsrError("usage", [{ message, location }]);
  }

  const end = breaks[number - 1]?.index ?? text.length;
  const offset = column === undefined ? undefined : start + column - 1;
  if (offset !== undefined && offset > end) {
    const lineText = text.slice(start, end);
    const location = { file: name, line: number, column: end - start + 1, length: 1, lineText };
    const message = `${place} is past the end of its line, which has ${end - start} columns`;
    throw new DtsrError("usage", [{ message, location }]);
  }
  return { source, number, start, end, offset };
}
