/** The CRC-32 of some data. zlib is loaded on first use, because loading it takes 5 ms. */
export function crc32(data: string | Buffer): number {
  return process.getBuiltinModule("node:zlib").crc32(data);
}
