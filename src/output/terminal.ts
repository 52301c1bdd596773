import { writeSync } from "node:fs";
import { DtsrError } from "../errors.ts";
import { escapeCommands, unicodeEscape } from "../quote.ts";

export type Stream = "stdout" | "stderr";

export type Style = "bold" | "dim" | "red" | "green" | "yellow" | "blue" | "cyan";
export type Paint = (style: Style, text: string) => string;

export const unpainted: Paint = (_, text) => text;

export function isTerminal(stream: Stream): boolean {
  // Reading `process.stdout.isTTY` would create the stream, which slows start-up.
  return process.getBuiltinModule("node:tty").isatty(stream === "stdout" ? 1 : 2);
}

/** Colours text if the stream is a terminal, unless NO_COLOR or FORCE_COLOR says otherwise. */
export function painter(stream: Stream): Paint {
  if (!wantsColour(stream)) return unpainted;
  const { styleText } = process.getBuiltinModule("node:util");
  // Newer versions of Node would decide again whether to colour, and for stdout alone.
  return (style, text) => styleText(style, text, { validateStream: false });
}

function wantsColour(stream: Stream): boolean {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env;
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return !NO_COLOR && TERM !== "dumb" && isTerminal(stream);
}

/** Spells out the control characters of a text, so that a terminal does not obey them. */
export function escapeControls(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

/** `escapeControls` for a text that must stay on one line, such as a name. */
export function escapeLine(text: string): string {
  return escapeControls(text).replace(/[\n\u2028\u2029]/g, unicodeEscape);
}

const closed = new Set<Stream>();

/** Whether the reader of a stream has gone, as `head` does when it has enough. */
export function isClosed(stream: Stream): boolean {
  return closed.has(stream);
}

/** Writes all of the text before it returns. A closed pipe is no error; a full disk is. */
export function write(stream: Stream, text: string): void {
  if (closed.has(stream)) return;
  // Only Node's own stream writes Unicode to a Windows console.
  // https://github.com/nodejs/node/issues/24550
  if (process.platform === "win32" && isTerminal(stream)) return void process[stream].write(text);

  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(stream === "stdout" ? 1 : 2, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EAGAIN") {
        // The pipe is full, so sleep for a millisecond.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        continue;
      }
      closed.add(stream);
      if (stream === "stderr" || /^(EPIPE|EOF|ECONNRESET)$/.test(code ?? "")) return;
      throw new DtsrError("usage", `cannot write the output: ${(error as Error).message}`);
    }
  }
}

/** A line on stderr that each `show` replaces. Where stderr is no terminal, it shows nothing. */
export function progressLine(): { show(text: string): void; clear(): void } {
  const isLive = isTerminal("stderr") && process.env.TERM !== "dumb";
  let shown = false;

  const clear = (): void => {
    if (shown) write("stderr", "\r\x1b[K");
    shown = false;
  };
  return {
    clear,
    show(text) {
      if (!isLive) return;
      const room = (process.stderr.columns || 80) - 1;
      const line = escapeControls(text).replace(/\s/g, " ").slice(0, room);
      write("stderr", `\r${painter("stderr")("dim", line)}\x1b[K`);
      shown = true;
    },
  };
}

/** A remark for the person at the terminal, on a line of stderr. */
export function remark(text: string): void {
  write("stderr", `${painter("stderr")("dim", escapeCommands(escapeControls(text)))}\n`);
}
