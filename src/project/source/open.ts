import { latestMapped } from "../../compiler/content-mapper.ts";
import type { Compiler } from "../../compiler/seam.ts";
import { nodeAt } from "../../compiler/syntax.ts";
import { applyEdits, mapEdits, type OffsetMap } from "../../edits.ts";
import type { Diagnostic } from "../../errors.ts";
import { linesOf } from "./lines.ts";
import { peekSource, readSource, type Source } from "./read.ts";

export const ENCODING_HINT = "Save the file as UTF-8.";

/** The kinds of node whose own text can hold any character. */
const TOKEN_KIND = /Identifier$|(String|Template|Expression)Literal$|^Template(Head|Middle|Tail)$/;

const NOT_UTF8 =
  "these bytes are not valid UTF-8; the file may be in a legacy encoding such as Windows-1252";
const NOT_UTF16 = "these bytes are not valid UTF-16; the file may be in UTF-32, or not be text";

/** A file as a compiler gets it. The map leads between `text` and the real file's `original`. */
export interface OpenedSource extends OffsetMap {
  /** The real file's text, without a byte-order mark. */
  original: string;
  text: string;
  /** Why no answer may rest on the file. */
  error?: Diagnostic;
}

/**
 * Turns a source into the text that a compiler is given. Bytes that are not text are replaced, so
 * that every compiler can parse it. They do no harm in a comment, and are an error in code.
 */
export function openSource(
  compiler: Compiler,
  file: string,
  source: Source = readSource(file),
): OpenedSource {
  const { text: original, damaged, encoding } = source;
  const offsets = damaged ? Array.from(original.matchAll(/\ufffd/g), ({ index }) => index) : [];

  // Outside a comment, an underscore always becomes part of a token.
  const edits = offsets.map((start) => ({ start, end: start + 1, text: "_" }));
  const opened = { ...mapEdits(edits), original, text: applyEdits(original, edits) };
  if (!damaged) return opened;

  const tree = compiler.parse(file, opened.text);
  const inCode = offsets.find((offset) => {
    const node = nodeAt(tree, offset);
    const kind = compiler.syntax.kindOf(node);
    return (TOKEN_KIND.test(kind) || kind === "JsxText") && node.getStart() <= offset;
  });
  if (inCode === undefined) return opened;

  const message = encoding === "utf8" ? NOT_UTF8 : NOT_UTF16;
  return { ...opened, error: { message, location: linesOf(original).locate(file, inCode) } };
}

/** `openSource` for a file that a compiler would misread from the disk; otherwise undefined. */
export function openIfMisread(compiler: Compiler, file: string): OpenedSource | undefined {
  const source = latestMapped(file) ? undefined : peekSource(file);
  const isMisread = source && (source.damaged || (source.encoding !== "utf8" && !source.bom));
  return isMisread ? openSource(compiler, file, source) : undefined;
}
