import type { MappedText, Segment } from "../../compiler/content-mapper.ts";
import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";
import { linesOf } from "../../project/source/lines.ts";
import { copiedFrom, copiesOf, mappingOf } from "../../project/source/mapped.ts";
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
  /** The column that was asked for. */
  column: number | undefined;
  /** False if that column of a component is no code, and `offset` is only the nearest that is. */
  isOnCode: boolean;
  /**
   * The column of an offset; undefined unless it stems from this line. A component's lies in parts.
   */
  columnOf(offset: number): number | undefined;
}

/** The line of a position. Throws if the source has no such line, or the line no such column. */
export function lineAt(source: NamedText, position: LineOrColumn): Line {
  const mapped = mappingOf(source.name, source.text);
  if (!mapped) return plainLineAt(source, position);
  return {
    ...generatedFor(mapped, plainLineAt({ ...source, text: mapped.original }, position)),
    source,
  };
}

/** A line of a component's real text, in the offsets of the text that a compiler has for it. */
function generatedFor(mapped: MappedText, real: Line): Line {
  const parts = copiesOf(mapped, real.start, real.end).filter(({ isPrimary }) => isPrimary);
  const primaryAt = (offset: number): number | undefined =>
    copiesOf(mapped, offset, offset + 1).find(({ isPrimary }) => isPrimary)?.generated;
  const at = real.offset ?? real.start + mapped.original.slice(real.start, real.end).search(/\S|$/);

  // Any letter of a word leads to it, and a cursor right behind a word is still on it.
  const before =
    /[\p{ID_Continue}$]*$/u.exec(mapped.original.slice(real.start, at))?.[0].length ?? 0;
  const after = /^[\p{ID_Continue}$]*/u.exec(mapped.original.slice(at, real.end))?.[0].length ?? 0;
  const exact = (before + after > 0 ? [at + after - 1, at - before] : [at]).flatMap(
    (each) => primaryAt(each) ?? [],
  )[0];
  const nearest = exact ?? nearestCode(mapped, at);
  return {
    ...real,
    start: Math.min(nearest, ...parts.map(({ generated }) => generated)),
    end: Math.max(nearest, ...parts.map(({ generated, length }) => generated + length)),
    offset: real.offset === undefined ? undefined : nearest,
    isOnCode: exact !== undefined,
    columnOf(offset) {
      const original = copiedFrom(mapped, offset);
      return original === undefined ? undefined : real.columnOf(original);
    },
  };
}

/**
 * The generated offset of the first code from an offset of the real file on, or else of the last.
 */
function nearestCode(mapped: MappedText, offset: number): number {
  const isCode = ({ isPrimary, length }: Segment): boolean => isPrimary && length > 0;
  const next = copiesOf(mapped, offset, mapped.original.length).find(isCode);
  return next?.generated ?? lastCodeBefore(mapped, offset) ?? 0;
}

/** The generated offset of the last character before an offset of the real file that is code. */
export function lastCodeBefore(mapped: MappedText, offset: number): number | undefined {
  const end = mapped.original.slice(0, offset).trimEnd().length;
  const last = copiesOf(mapped, 0, end).findLast(
    ({ isPrimary, length }) => isPrimary && length > 0,
  );
  return last && last.generated + last.length - 1;
}

function plainLineAt(source: NamedText, { line: number, column }: LineOrColumn): Line {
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
  const columnOf = (at: number): number | undefined =>
    start <= at && at <= end ? at - start + 1 : undefined;
  return { source, number, start, end, offset, column, isOnCode: true, columnOf };
}
