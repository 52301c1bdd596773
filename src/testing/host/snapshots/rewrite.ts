import { accessSync, constants } from "node:fs";
import type { Edit } from "../../../edits.ts";
import { decode, readBytes, type Source } from "../../../project/source/read.ts";
import { unicodeEscape } from "../../../quote.ts";
import { writeFile } from "../../../write-file.ts";
import { fingerprint, type Snapshot } from "../../model/snapshot.ts";

/**
 * Makes edits in a file, all at once or not at all, and leaves every other byte as it is. Throws
 * if the file cannot be written, or has changed since the snapshots were taken.
 */
export function rewrite(
  file: string,
  edits: readonly Edit[],
  snapshots: readonly Snapshot[],
): void {
  const bytes = readBytes(file);
  const source = decode(bytes);
  const current = fingerprint(source.text);
  if (snapshots.some(({ basis }) => basis !== current))
    throw new Error("it was edited during the run");

  // A rename would bypass the read-only flag, so check it first.
  accessSync(file, constants.W_OK);

  const pieces: Buffer[] = [];
  let done = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    pieces.push(bytes.subarray(done, byteAt(bytes, source, start)), encode(text, source));
    done = byteAt(bytes, source, end);
  }
  writeFile(file, Buffer.concat([...pieces, bytes.subarray(done)]));
}

/** The byte that an offset in the text stands at. */
function byteAt(bytes: Buffer, { text, encoding, bom, damaged }: Source, offset: number): number {
  if (encoding !== "utf8") return 2 * (offset + Number(bom));
  const before = text.slice(0, offset);
  if (!damaged) return Buffer.byteLength(before) + 3 * Number(bom);

  // A U+FFFD in the text stands for an unknown number of bytes. ASCII characters are one byte in
  // the file, so skip as many ASCII bytes as there are ASCII characters before the offset.
  const [, upToAscii = "", rest = ""] = /^(.*\p{ASCII})?(.*)$/su.exec(before) ?? [];
  let at = 0;
  for (let left = upToAscii.replace(/\P{ASCII}/gu, "").length; left > 0; at++)
    if ((bytes[at] as number) < 0x80) left--;
  return at + Buffer.byteLength(rest);
}

function encode(text: string, { encoding, damaged }: Source): Buffer {
  if (encoding === "utf16le") return Buffer.from(text, "utf16le");
  if (encoding === "utf16be") return Buffer.from(text, "utf16le").swap16();

  // Only ASCII reads the same in every legacy encoding.
  return Buffer.from(damaged ? text.replace(/[\u0080-\uffff]/g, unicodeEscape) : text);
}
