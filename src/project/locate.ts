import type { Problem } from "../compiler/seam.ts";
import type { Diagnostic, Location } from "../errors.ts";
import { peekSource } from "./source.ts";

/** The place of a range of offsets in a text. */
export function locate(file: string, text: string, start: number, end = start): Location {
  const lineBreak = /\r\n|[\r\n\u2028\u2029]|$/g;
  const at = Math.min(start, text.length);
  let line = 1;
  let lineStart = 0;

  // The last match is the empty one at the end of the text.
  let found = lineBreak.exec(text) as RegExpExecArray;
  while (found[0] && found.index + found[0].length <= at) {
    line++;
    lineStart = found.index + found[0].length;
    found = lineBreak.exec(text) as RegExpExecArray;
  }

  const length = Math.max(1, Math.min(end, found.index) - at);
  return {
    file,
    line,
    column: at - lineStart + 1,
    length,
    lineText: text.slice(lineStart, found.index),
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
    location: locate(file, text ?? peekSource(file)?.text ?? "", start, end),
  };
}
