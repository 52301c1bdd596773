import type { Compiler } from "../compiler/seam.ts";
import { nodeAt } from "../compiler/syntax.ts";
import type { Diagnostic } from "../errors.ts";
import { locate } from "./locate.ts";
import type { Source } from "./source.ts";

export const ENCODING_HINT = "Save the file as UTF-8.";

/**
 * A text that every compiler can parse, for a source with bytes that are not text.
 * In comments those are harmless; the first one in code is the `error`.
 */
export function repair(
  compiler: Compiler,
  file: string,
  source: Source,
): { text: string; error?: Diagnostic } {
  if (!source.damaged) return source;
  // An underscore is part of a token wherever it is not part of a comment.
  const text = source.text.replaceAll("\ufffd", "_");
  const tree = compiler.parse(file, text);
  for (const { index } of source.text.matchAll(/\ufffd/g)) {
    const node = nodeAt(tree, index);
    const isToken =
      /Identifier$|(String|Template|Expression)Literal$|^Template(Head|Middle|Tail)$|^JsxText$/.test(
        compiler.syntax.kindOf(node),
      );
    if (!isToken || node.getStart() > index) continue;
    const message =
      source.encoding === "utf8"
        ? "these bytes are not valid UTF-8; the file may be in a legacy encoding such as Windows-1252"
        : "these bytes are not valid UTF-16; the file may be in UTF-32, or not be text";
    return { text, error: { message, location: locate(file, source.text, index, index + 1) } };
  }
  return { text };
}
