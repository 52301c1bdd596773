import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { DtsrError } from "../../errors.ts";
import { displayPath } from "../../paths.ts";

/** The most that dtsr reads as one source or from standard input. */
export const SIZE_LIMIT = 32 * 2 ** 20;

export interface Source {
  /** Without a byte-order mark. Where `damaged`, U+FFFD stands for the bytes that are not text. */
  text: string;
  encoding: "utf8" | "utf16le" | "utf16be";
  bom: boolean;
  damaged: boolean;
}

const REASONS: Record<string, string> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission denied",
  EPERM: "permission denied",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
};

export function readSource(file: string): Source {
  return decode(readBytes(file));
}

/** The bytes of a file, pipe or device, up to the size limit. */
export function readBytes(file: string, name = displayPath(file)): Buffer {
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = openSync(file, "r");
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) bytes = readStream(descriptor);
    else if (stats.size <= SIZE_LIMIT) bytes = readFileSync(descriptor);
  } catch (error) {
    throw unreadable(name, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (!bytes) throw tooLarge(name);
  return bytes;
}

function readStream(descriptor: number): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(SIZE_LIMIT + 1);
  for (let size = 0; size <= SIZE_LIMIT; ) {
    const count = readSync(descriptor, bytes, size, bytes.length - size, null);
    if (count === 0) return bytes.subarray(0, size);
    size += count;
  }
  return undefined;
}

export async function readStdin(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // Node would give an empty stream for a folder.
    if (fstatSync(0).isDirectory()) readFileSync(0);
    for await (const chunk of process.stdin) {
      size += chunk.length;
      if (size > SIZE_LIMIT) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw unreadable("standard input", error);
  }
  if (size > SIZE_LIMIT) throw tooLarge("standard input");
  return Buffer.concat(chunks);
}

function unreadable(name: string, error: unknown): DtsrError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new DtsrError("usage", `cannot read ${name}: ${REASONS[code] ?? message}`);
}

/** The input of a program: UTF-8, with its byte-order mark and its line ends as they are. */
export function exactText(bytes: Buffer, name: string): string {
  if (isUtf8(bytes)) return bytes.toString();
  const hint = "Convert it first, for instance with iconv.";
  throw new DtsrError("usage", `${name} is not valid UTF-8`, hint);
}

export function tooLarge(name: string): DtsrError {
  return new DtsrError(
    "usage",
    `${name} is over the size limit of ${SIZE_LIMIT / 2 ** 20} MiB`,
    "Split it into smaller files.",
  );
}

/**
 * Decodes UTF-8 or UTF-16. A source begins with an ASCII character, so a zero among its first two
 * bytes shows UTF-16 even without a byte-order mark.
 */
export function decode(bytes: Buffer): Source {
  const encoding = encodingOf(bytes);
  const whole = encoding === "utf8" ? bytes.toString() : decodeUtf16(bytes, encoding);
  const bom = whole.startsWith("\ufeff");
  const text = whole.slice(bom ? 1 : 0);
  if (encoding === "utf8") return { text, bom, encoding, damaged: !isUtf8(bytes) };

  // A zero character means that the file is in UTF-32, or is not text.
  const strayByte = bytes.length % 2 ? "\ufffd" : "";
  const clean = text.replace(/[\0\p{Surrogate}]/gu, "\ufffd") + strayByte;
  return { text: clean, bom, encoding, damaged: clean !== text };
}

function encodingOf([first, second]: Buffer): Source["encoding"] {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined))
    return "utf16be";
  return "utf8";
}

function decodeUtf16(bytes: Buffer, encoding: Source["encoding"]): string {
  const pairs = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  return (encoding === "utf16be" ? pairs.swap16() : pairs).toString("utf16le");
}

/** A file's source; undefined if it cannot be read. */
export function peekSource(file: string): Source | undefined {
  try {
    return decode(readFileSync(file));
  } catch {
    return undefined;
  }
}

/** A file's text; empty if it cannot be read. */
export function peekText(file: string): string {
  return peekSource(file)?.text ?? "";
}
