import { createInterface } from "node:readline/promises";
import { isClosed, remark, write } from "../../output/terminal.ts";
import { HISTORY_SIZE, openHistory } from "./history.ts";
import { COMMANDS, type ReplSession } from "./session.ts";

const DOTTED_NAME_AT_END = /[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Continue}$]*)*$/u;

/** Feeds a session the lines of a pipe or a file, without prompts. */
export async function readPiped(session: ReplSession): Promise<void> {
  const lines = createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY });
  for await (const line of lines) {
    const goesOn = await session.feed(line.replace(/^\ufeff/, ""));
    if (!goesOn || isClosed("stdout")) break;
  }

  await session.finish();
  process.stdin.destroy();
}

/** Feeds a session from a terminal, with prompts, history and completion. */
export async function readTyped(session: ReplSession): Promise<void> {
  const history = openHistory();
  /** An abort controller for each entered line that is still queued or running. */
  const waiting: AbortController[] = [];
  let isOpen = true;

  const reader = createInterface({
    input: process.stdin,
    // Prompts stay out of a file that the results go to.
    output: process.stdout.isTTY ? process.stdout : process.stderr,
    history: history.lines,
    historySize: HISTORY_SIZE,
    // During a completion not even Ctrl-C is read, so one must not wait behind an evaluation.
    completer: (line): Promise<Completions> | Completions =>
      waiting.length > 0 ? [[], line] : complete(session, line),
  });

  const prompt = (): void => {
    reader.setPrompt(session.isUnfinished() ? "... " : "> ");
    if (isOpen && waiting.length === 0) reader.prompt(true);
  };

  reader.on("line", (line) => {
    history.add(line);
    waiting.push(new AbortController());
  });
  reader.on("close", () => {
    isOpen = false;
    write("stderr", "\n");
  });
  reader.on("SIGINT", () => {
    for (const each of waiting) each.abort();
    const wasIdle = !reader.line && !session.isUnfinished() && waiting.length === 0;
    session.dropUnfinished();

    // Ctrl-E and Ctrl-U clear the line that is being typed.
    reader.write(null, { ctrl: true, name: "e" });
    reader.write(null, { ctrl: true, name: "u" });
    write("stderr", "\n");
    if (wasIdle) remark("To leave, type .exit or press Ctrl-D.");
    prompt();
  });

  prompt();
  for await (const line of reader) {
    const signal = waiting[0]?.signal;
    if (!signal?.aborted && !(await session.feed(line, signal))) break;
    waiting.shift();
    prompt();
  }
  reader.removeAllListeners("close").close();
}

type Completions = [matches: string[], word: string];

async function complete(session: ReplSession, line: string): Promise<Completions> {
  if (/^\.\w*$/.test(line)) return [COMMANDS.filter((name) => name.startsWith(line)), line];

  const word = DOTTED_NAME_AT_END.exec(line)?.[0];
  if (!word || line.startsWith(".load")) return [[], line];
  // An error is shown when the line is entered, and would only garble the prompt here.
  return [await session.complete(word).catch(() => []), word];
}
