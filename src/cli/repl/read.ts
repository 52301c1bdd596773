import { createInterface } from "node:readline/promises";
import { isClosed, remark, write } from "../terminal.ts";
import { HISTORY_SIZE, openHistory } from "./history.ts";
import { COMMANDS, type Session } from "./session.ts";

/** Feeds a session the lines of a pipe or a file, without prompts. */
export async function readPiped(session: Session): Promise<void> {
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY })) {
    if (!(await session.feed(line.replace(/^\ufeff/, ""))) || isClosed("stdout")) break;
  }
  await session.finish();
  process.stdin.destroy();
}

/** Feeds a session from a terminal, with prompts, history and completion. */
export async function readTyped(session: Session): Promise<void> {
  const history = openHistory();
  const reader = createInterface({
    input: process.stdin,
    // Prompts stay out of a file that the results go to.
    output: process.stdout.isTTY ? process.stdout : process.stderr,
    history: history.lines,
    historySize: HISTORY_SIZE,
    completer: (line) => complete(session, line),
  });
  let running: AbortController | undefined;
  let isOpen = true;
  const prompt = (): void => {
    reader.setPrompt(session.isUnfinished() ? "... " : "> ");
    if (isOpen) reader.prompt(true);
  };
  reader.on("line", history.add).on("close", () => {
    isOpen = false;
    write("stderr", "\n");
  });
  reader.on("SIGINT", () => {
    if (running) return running.abort();
    const wasIdle = !reader.line && !session.isUnfinished();
    session.dropUnfinished();
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    write("stderr", "\n");
    if (wasIdle) remark("To leave, type .exit or press Ctrl-D.");
    prompt();
  });

  prompt();
  for await (const line of reader) {
    running = new AbortController();
    const goesOn = await session.feed(line, running.signal);
    running = undefined;
    if (!goesOn) break;
    prompt();
  }
  reader.removeAllListeners("close").close();
}

async function complete(session: Session, line: string): Promise<[string[], string]> {
  if (/^\.\w*$/.test(line)) return [COMMANDS.filter((name) => name.startsWith(line)), line];
  const word = /[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Continue}$]*)*$/u.exec(line)?.[0];
  return word && !line.startsWith(".load") ? [await session.complete(word).catch(() => []), word] : [[], line];
}
