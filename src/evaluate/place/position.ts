import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import { linesOf } from "../../project/source/lines.ts";
import type { LineOrColumn, NamedText } from "../query/input.ts";

/** A line of a source, as a range of offsets without the line break. */
export interface Line {
  source: NamedText;
  /** Counts from 1. */
  number: number;
  start: number;
  end: number;
  /** The offset of the column that was asked for, if one was. */
  offset: number | undefined;
}

/** The line of a position. Throws if the source has no such line, or the line no such column. */
export function lineAt(source: NamedText, { line: number, column }: LineOrColumn): Line {
  const { name, text } = source;
  const place = [displayPath(name), number, column].filter((each) => each !== undefined).join(":");
  if (number < 1 || column === 0) {
    throw new DtsrError("usage", `there is no ${place}`, "Lines and columns count from 1.");
  }

  const lines = linesOf(text);
  if (number > lines.count) {
    const { line: last } = lines.positionAt(text.trimEnd().length);
    const location = lines.locate(name, lines.offsetOf({ line: last, column: 1 }));
    const message = `${place} is past the end of the file, whose last line is ${last}`;
    throw new DtsrError("usage", [{ message, location }]);
  }

  const start = lines.offsetOf({ line: number, column: 1 });
  const end = start + lines.textOf(number).length;
  const offset = column === undefined ? undefined : start + column - 1;
  if (offset !== undefined && offset > end) {
    const message = `${place} is past the end of its line, which has ${end - start} columns`;
    throw new DtsrError("usage", [{ message, location: lines.locate(name, end) }]);
  }
  return { source, number, start, end, offset };
}
