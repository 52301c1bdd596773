import { readSync, writeSync } from "node:fs";
import type { SyncTransport } from "typescript-7/sync/transport";
import { COMPILER_DIED } from "../seam.ts";
import { type Batching, createBatching } from "./batching.ts";
import type { Server } from "./process.ts";

/**
 * A blocking JSON-RPC connection for the `typescript/sync` client. The client's own can wait for just one request,
 * which would leave a core idle while the checker that reports errors and the one that answers questions take turns.
 */
export interface Transport extends SyncTransport, Pick<Batching, "together"> {
  /** Sends the request that `call` makes without waiting. The same request, made later, collects the answer. */
  ahead(call: () => void): void;
}

interface Response {
  id: number;
  result?: unknown;
  error?: { message: string };
}

export function createTransport({ input, output }: Server): Transport {
  const receive = createReader(output);
  const sentAhead = new Map<string, number>();
  const arrived = new Map<number, Response>();
  let lastId = 0;
  let sendingAhead = false;

  function send(method: string, payload: string | undefined): number {
    const body = `{"jsonrpc":"2.0","id":${++lastId},"method":"${method}","params":${payload || "null"}}`;
    const bytes = Buffer.from(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    for (let done = 0; done < bytes.length; ) done += transfer(() => writeSync(input, bytes, done));
    return lastId;
  }

  function request(method: string, payload: string): unknown {
    const key = sendingAhead || sentAhead.size > 0 ? method + payload : "";
    const id = sentAhead.get(key) ?? send(method, payload);
    if (sendingAhead) return void sentAhead.set(key, id);
    sentAhead.delete(key);
    while (!arrived.has(id)) {
      const response: Response = JSON.parse(receive());
      arrived.set(response.id, response);
    }
    const { result, error } = arrived.get(id) as Response;
    arrived.delete(id);
    if (error) throw new Error(error.message);
    return result;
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
      sendingAhead = true;
      try {
        call();
      } finally {
        sendingAhead = false;
      }
    },
    close() {},
  };
}

/** Reads one message's body a call. */
function createReader(descriptor: number): () => string {
  const chunk = Buffer.allocUnsafe(1 << 16);
  let rest = Buffer.alloc(0);
  return () => {
    while (!rest.includes("\r\n\r\n")) {
      rest = Buffer.concat([
        rest,
        chunk.subarray(
          0,
          transfer(() => readSync(descriptor, chunk)),
        ),
      ]);
    }
    const start = rest.indexOf("\r\n\r\n") + 4;
    const end =
      start + Number(/Content-Length: (\d+)/i.exec(rest.toString("latin1", 0, start))?.[1]);
    let filled = rest.length;
    const all = filled >= end ? rest : Buffer.concat([rest], end);
    while (filled < end)
      filled += transfer(() => readSync(descriptor, all, filled, end - filled, null));
    rest = all.subarray(end);
    return all.toString("utf8", start, end);
  };
}

/** The bytes that a read or write moved. None means that the other end is gone. */
function transfer(move: () => number): number {
  for (;;) {
    try {
      const count = move();
      if (count > 0) return count;
    } catch (error) {
      if (/^(EAGAIN|EINTR)$/.test((error as NodeJS.ErrnoException).code ?? "")) continue;
    }
    throw Object.assign(new Error("the compiler's process ended"), { code: COMPILER_DIED });
  }
}
