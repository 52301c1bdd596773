import { readSync, writeSync } from "node:fs";
import type { SyncTransport } from "typescript-7/sync/transport";
import { whenCommandEnds } from "../../command-end.ts";
import { COMPILER_DIED } from "../seam.ts";
import { type Batching, createBatching } from "./batching.ts";
import type { Server } from "./process.ts";

/**
 * A blocking JSON-RPC connection for the `typescript/sync` client. The client's own transport can
 * wait for only one request. With it, the checker that reports errors and the one that answers
 * questions would take turns, and a core would be idle.
 * See `SyncRpcChannel` in
 * https://github.com/microsoft/TypeScript/blob/06864955cd/packages/typescript/src/api/syncChannel.ts
 */
export interface Transport extends SyncTransport, Pick<Batching, "together"> {
  /**
   * Sends the request that `call` makes, and does not wait. The same request, made later, collects
   * the answer.
   */
  ahead(call: () => void): void;
}

interface Response {
  id: number;
  result?: unknown;
  error?: { message: string };
}

const HEADER_END = "\r\n\r\n";
const CHUNK_SIZE = 65_536;

export function createTransport({ input, output }: Server): Transport {
  const readMessage = createReader(output);
  /** The ids of the requests that were sent ahead, by their method and payload. */
  const sentAhead = new Map<string, number>();
  /** The responses that have arrived and that nobody has asked for yet. */
  const arrived = new Map<number, Response>();
  let lastId = 0;
  let isSendingAhead = false;

  /** Returns the id of the request. */
  function send(method: string, payload: string | undefined): number {
    const id = ++lastId;
    const body = `{"jsonrpc":"2.0","id":${id},"method":"${method}","params":${payload || "null"}}`;
    const bytes = Buffer.from(`Content-Length: ${Buffer.byteLength(body)}${HEADER_END}${body}`);

    for (let done = 0; done < bytes.length; ) done += transfer(() => writeSync(input, bytes, done));
    return id;
  }

  function responseTo(id: number): Response {
    while (!arrived.has(id)) {
      const response: Response = JSON.parse(readMessage());
      arrived.set(response.id, response);
    }

    const response = arrived.get(id) as Response;
    arrived.delete(id);
    return response;
  }

  function request(method: string, payload: string): unknown {
    // A payload can be megabytes long, so it becomes a key only if a request may be waiting.
    const key = isSendingAhead || sentAhead.size > 0 ? method + payload : "";
    const id = sentAhead.get(key) ?? send(method, payload);
    if (isSendingAhead) {
      sentAhead.set(key, id);
      return undefined;
    }

    sentAhead.delete(key);
    const { result, error } = responseTo(id);
    if (error) throw new Error(error.message);
    return result;
  }

  /** Waits for the work that was started ahead in vain, so that it neither piles up nor runs on. */
  function dropUncollected(): void {
    for (const id of sentAhead.values()) responseTo(id);
    sentAhead.clear();
  }

  const { ask, together } = createBatching(request);
  return {
    together,
    lastBytesSent: 0,
    lastBytesReceived: 0,
    requestSync: ask,
    requestBinarySync(method, payload) {
      const result = request(method, Buffer.from(payload).toString()) as { data: string } | null;
      return new Uint8Array(Buffer.from(result?.data ?? "", "base64"));
    },
    ahead(call) {
      whenCommandEnds(dropUncollected);
      isSendingAhead = true;
      try {
        call();
      } finally {
        isSendingAhead = false;
      }
    },
    close() {},
  };
}

/** Returns a function that reads the body of the next message. */
function createReader(descriptor: number): () => string {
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
    return message.toString("utf8", start, end);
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
