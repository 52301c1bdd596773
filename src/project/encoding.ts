import type { Compiler } from "../compiler/seam.ts";
import { nodeAt } from "../compiler/syntax.ts";
import type { Diagnostic } from "../errors.ts";
import { locate } from "./locate.ts";
import type { Source } from "./source.ts";

export const ENCODING_HINT = "Save the file as UTF-8.";

/** The kinds of node whose own text can hold any character. */
const TOKEN_KIND = /Identifier$|(String|Template|Expression)Literal$|^Template(Head|Middle|Tail)$/;

const NOT_UTF8 =
  "these bytes are not valid UTF-8; the file may be in a legacy encoding such as Windows-1252";
const NOT_UTF16 = "these bytes are not valid UTF-16; the file may be in UTF-32, or not be text";

/**
 * Replaces the bytes of a source that are not text, so that every compiler can parse it. Such bytes
 * do no harm in a comment. The first one in code is returned as the `error`.
 */
export function repair(
  compiler: Compiler,
  file: string,
  source: Source,
): { text: string; error?: Diagnostic } {
  if (!source.damaged) return source;

  // Outside a comment, an underscore always becomes part of a token.
  const text = source.text.replaceAll("\ufffd", "_");
  const tree = compiler.parse(file, text);
  const isInCode = (position: number): boolean => {
    const node = nodeAt(tree, position);
    const kind = compiler.syntax.kindOf(node);
    return (TOKEN_KIND.test(kind) || kind === "JsxText") && node.getStart() <= position;
  };

  const position = Array.from(source.text.matchAll(/\ufffd/g), ({ index }) => index).find(isInCode);
  if (position === undefined) return { text };
  const message = source.encoding === "utf8" ? NOT_UTF8 : NOT_UTF16;
  return { text, error: { message, location: locate(file, source.text, position, position + 1) } };
}
