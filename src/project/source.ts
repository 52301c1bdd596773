import { isUtf8 } from "node:buffer";
import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { DtsrError } from "../errors.ts";
import { displayPath } from "../paths.ts";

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
export function readBytes(file: string): Buffer {
  let descriptor: number | undefined;
  let bytes: Buffer | undefined;
  try {
    descriptor = openSync(file, "r");
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) bytes = readStream(descriptor);
    else if (stats.size <= SIZE_LIMIT) bytes = readFileSync(descriptor);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new DtsrError("usage", `cannot read ${displayPath(file)}: ${REASONS[code] ?? message}`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (!bytes) throw tooLarge(displayPath(file));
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

export function tooLarge(name: string): DtsrError {
  return new DtsrError(
    "usage",
    `${name} is over the size limit of ${SIZE_LIMIT / 2 ** 20} MiB`,
    "Split it into smaller files.",
  );
}

/** Decodes UTF-8 or UTF-16. A source begins in ASCII, so UTF-16 shows by its zero bytes even without a mark. */
export function decode(bytes: Buffer): Source {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second !== undefined);
  const even = (): Buffer => Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const whole = little
    ? even().toString("utf16le")
    : big
      ? even().swap16().toString("utf16le")
      : bytes.toString("utf8");
  const bom = whole.startsWith("\ufeff");
  const text = whole.slice(bom ? 1 : 0);
  if (!little && !big) return { text, bom, encoding: "utf8", damaged: !isUtf8(bytes) };
  // Zeros mean UTF-32, or no text at all.
  const clean = text.replace(/[\0\p{Surrogate}]/gu, "\ufffd") + (bytes.length % 2 ? "\ufffd" : "");
  return { text: clean, bom, encoding: little ? "utf16le" : "utf16be", damaged: clean !== text };
}

/** The text of a file that may be gone or unreadable, which the compiler reports better than dtsr can. */
export function peekSource(file: string): Source | undefined {
  try {
    return decode(readFileSync(file));
  } catch {
    return undefined;
  }
}
