import type { SyncTransport } from "typescript-7/sync/transport";
import { whenCommandEnds } from "../../command-end.ts";
import type { Compiler } from "../seam.ts";
import { type Batching, createBatching, STOPPED } from "./batching.ts";
import type { Server } from "./process.ts";
import { bytesIn, createReader, type Response, resultOf, writeRequest } from "./wire.ts";

/**
 * A blocking JSON-RPC connection for the `typescript/sync` client. The client's own transport can
 * wait for only one request. With it, the checker that reports errors, the one that answers
 * questions and this process would take turns, and a core would be idle.
 * See `SyncRpcChannel` in
 * https://github.com/microsoft/TypeScript/blob/06864955cd/packages/typescript/src/api/syncChannel.ts
 */
export interface Transport extends SyncTransport, Omit<Batching, "ask">, Pick<Compiler, "ahead"> {}

export function createTransport({ input, output }: Server): Transport {
  const readResponse = createReader(output);
  /** The ids of the requests that were sent ahead, by their method and payload. */
  const sentAhead = new Map<string, number>();
  /** The responses that have arrived and that nobody has asked for yet. */
  const arrived = new Map<number, Response>();
  let lastId = 0;
  let isSendingAhead = false;

  function take(id: number): Response {
    while (!arrived.has(id)) {
      const response = readResponse();
      arrived.set(response.id, response);
    }
    const response = arrived.get(id) as Response;
    arrived.delete(id);
    return response;
  }

  function send(method: string, payload: string): number {
    writeRequest(input, ++lastId, method, payload);
    return lastId;
  }

  function request(method: string, payload: string): Response {
    // A payload can be megabytes long, so it becomes a key only if a request may be waiting.
    const key = isSendingAhead || sentAhead.size > 0 ? method + payload : "";
    const id = sentAhead.get(key) ?? send(method, payload);
    if (isSendingAhead) {
      sentAhead.set(key, id);
      throw STOPPED;
    }

    sentAhead.delete(key);
    return take(id);
  }

  /** Waits for the work that was started ahead in vain, so that it neither piles up nor runs on. */
  function dropUncollected(): void {
    for (const id of sentAhead.values()) take(id);
    sentAhead.clear();
  }

  const { ask, ...batching } = createBatching((method, payload) =>
    resultOf(request(method, payload)),
  );
  return {
    ...batching,
    lastBytesSent: 0,
    lastBytesReceived: 0,
    requestSync: ask,
    requestBinarySync: (method, payload) =>
      bytesIn(request(method, Buffer.from(payload).toString())),
    ahead(question) {
      whenCommandEnds(dropUncollected);
      isSendingAhead = true;
      try {
        question();
      } catch (error) {
        if (error !== STOPPED) throw error;
      } finally {
        isSendingAhead = false;
      }
    },
    close() {},
  };
}
