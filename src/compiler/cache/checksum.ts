import { closeSync, openSync, readSync } from "node:fs";

const CHUNK_BYTES = 1 << 18;

/** The CRC-32 of a file; undefined if it cannot be read. */
export function checksum(file: string): number | undefined {
  // It is loaded only now, so that it does not delay the start of an engine.
  const { crc32 } = process.getBuiltinModule("node:zlib");
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, "r");
    let sum = 0;
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      sum = crc32(chunk.subarray(0, size), sum);
    }
    return sum;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
