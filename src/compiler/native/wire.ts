// JSON-RPC messages on blocking descriptors. A result is left as bytes until it is asked for, and is
// then handed on as text, since the client parses it.
import { readSync, writeSync } from "node:fs";
import { COMPILER_DIED } from "../seam.ts";

export interface Response {
  id: number;
  /** The result as JSON. */
  result: Buffer;
  error?: string;
}

const HEADER_END = "\r\n\r\n";
const CHUNK_SIZE = 65_536;

/** How the server starts a response with a result, which then lasts until the closing brace. */
const USUAL_START = /^\{"jsonrpc":"2\.0","id":(\d+),"result":/;
const LONGEST_START = 64;

/** How the server wraps bytes, such as a syntax tree. */
const BYTES = { start: '{"data":"', end: '"}' };

export function writeRequest(
  descriptor: number,
  id: number,
  method: string,
  payload: string | undefined,
): void {
  const body = `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${payload || "null"}}`;
  const bytes = Buffer.from(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);
  for (let done = 0; done < bytes.length; ) {
    done += transfer(() => writeSync(descriptor, bytes, done));
  }
}

/** A response's result as JSON; empty if it is null. Throws its error, if it has one. */
export function resultOf({ result, error }: Response): string {
  if (error !== undefined) throw new Error(error);
  const text = result.toString();
  return text === "null" ? "" : text;
}

/** The bytes that a response's result holds in Base64. */
export function bytesIn(response: Response): Uint8Array {
  const text = resultOf(response);
  const isUsual =
    text.startsWith(BYTES.start) &&
    text.indexOf('"', BYTES.start.length) === text.length - BYTES.end.length;
  const base64: string = isUsual
    ? text.slice(BYTES.start.length, -BYTES.end.length)
    : (JSON.parse(text || "{}").data ?? "");
  return new Uint8Array(Buffer.from(base64, "base64"));
}

function toResponse(body: Buffer): Response {
  const [start, id] = USUAL_START.exec(body.toString("latin1", 0, LONGEST_START)) ?? [];
  if (start) return { id: Number(id), result: body.subarray(start.length, -1) };

  const parsed = JSON.parse(body.toString());
  const result = Buffer.from(JSON.stringify(parsed.result ?? null));
  return { id: parsed.id, result, error: parsed.error?.message };
}

/** Returns a function that reads the next response. */
export function createReader(descriptor: number): () => Response {
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  let unread = Buffer.alloc(0);

  return () => {
    while (!unread.includes(HEADER_END)) {
      const count = transfer(() => readSync(descriptor, chunk));
      unread = Buffer.concat([unread, chunk.subarray(0, count)]);
    }

    const start = unread.indexOf(HEADER_END) + HEADER_END.length;
    const header = unread.toString("latin1", 0, start);
    const end = start + Number(/Content-Length: (\d+)/i.exec(header)?.[1]);

    // The rest of a long body is read straight into a buffer of its full size.
    let filled = unread.length;
    const message = filled >= end ? unread : Buffer.concat([unread], end);
    while (filled < end) {
      filled += transfer(() => readSync(descriptor, message, filled, end - filled, null));
    }

    unread = message.subarray(end);
    return toResponse(message.subarray(start, end));
  };
}

/** The bytes that a read or a write moved. None, or an error, mean that the compiler is gone. */
function transfer(move: () => number): number {
  for (;;) {
    try {
      const count = move();
      if (count > 0) return count;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN" || code === "EINTR") continue;
    }
    throw Object.assign(new Error("the compiler's process ended"), { code: COMPILER_DIED });
  }
}
