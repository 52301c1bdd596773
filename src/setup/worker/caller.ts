import type { Position } from "../../project/source/lines.ts";
import { builtin } from "../model/store.ts";

export interface Caller extends Position {
  /** A real path, with forward slashes. */
  file: string;
  /** The offset in the code that is running, unless the file is known to have a source map. */
  offset?: number;
}

export type AnyFunction = (...values: never[]) => unknown;

/** The files in which a source map has been seen to move a place. */
const mapped = new Set<string>();

/** The place that called `callee`, or `skip` calls further out, by the runner's source maps. */
export function callerOf(callee: AnyFunction, skip = 0): Caller | undefined {
  const frames = String(capture(callee, skip, Error.prepareStackTrace)).split(/\n\s+at /);
  const [, place = "", line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(frames[skip + 1] ?? "") ?? [];

  // A function's name may stand before the path, and the path may hold " (" as well.
  const starts = [0, ...Array.from(place.matchAll(/ \(/g), ({ index }) => index + 2)];
  const file = starts.map((start) => realPath(place.slice(start))).find(Boolean);
  if (!file) return undefined;

  const caller = { file, line: Number(line), column: Number(column) };
  if (mapped.has(file)) return caller;

  // A place that differs from the unformatted one has been through a source map.
  const raw = capture(callee, skip, (_, sites) => sites[skip]) as NodeJS.CallSite;
  if (raw.getLineNumber() !== caller.line || raw.getColumnNumber() !== caller.column)
    mapped.add(file);
  return mapped.has(file) ? caller : { ...caller, offset: raw.getPosition() };
}

function capture(
  callee: AnyFunction,
  skip: number,
  format: typeof Error.prepareStackTrace,
): unknown {
  const { stackTraceLimit, prepareStackTrace } = Error;
  const holder = new Error();
  try {
    Object.assign(Error, { stackTraceLimit: skip + 1, prepareStackTrace: format });
    Error.captureStackTrace(holder, callee);
    return holder.stack;
  } finally {
    Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  }
}

function realPath(place: string): string | undefined {
  const path = builtin("node:path");
  try {
    const file = place.startsWith("file:") ? builtin("node:url").fileURLToPath(place) : place;
    return path.isAbsolute(file)
      ? builtin("node:fs").realpathSync.native(file).replaceAll(path.sep, "/")
      : undefined;
  } catch {
    return undefined;
  }
}
