/** The CRC-32 of some data. zlib is loaded only here, because that takes a start-up 5 ms. */
export function crc32(data: string | Buffer): number {
  return process.getBuiltinModule("node:zlib").crc32(data);
}
