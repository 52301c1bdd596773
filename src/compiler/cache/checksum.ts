import { closeSync, openSync, readSync } from "node:fs";
import { crc32 } from "node:zlib";

/** The CRC-32 of a file; undefined if it cannot be read. */
export function checksum(file: string): number | undefined {
  try {
    const chunk = Buffer.allocUnsafe(1 << 18);
    const descriptor = openSync(file, "r");
    let sum = 0;
    for (let size = readSync(descriptor, chunk); size > 0; size = readSync(descriptor, chunk)) {
      sum = crc32(chunk.subarray(0, size), sum);
    }
    closeSync(descriptor);
    return sum;
  } catch {
    return undefined;
  }
}
