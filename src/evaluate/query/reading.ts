// Gives a program the input that it asks for with `Read`. This runs in the front end's process, which
// has the caller's standard input and pipes.
import { DtsrError, toFailure } from "../../errors.ts";
import { stat, untidiedPath } from "../../paths.ts";
import { exactText, readBytes } from "../../project/source/read.ts";
import { quote } from "../../quote.ts";
import type { Input, NamedText } from "./input.ts";

/** The text behind a name that a program asks for. Throws if the program may not or cannot have it. */
export type Reader = (name: string) => Promise<string>;

/** What a job gives: it may ask for input. */
interface Asking {
  action?: object;
}

/** Evaluates until the program asks for nothing more. Each round reads a new name, so this ends. */
export async function evaluateReading<Output extends Asking>(
  input: Input,
  read: Reader,
  evaluate: (input: Input) => Promise<Output>,
): Promise<Output> {
  const files: NamedText[] = [];
  for (;;) {
    const output = await evaluate(files.length > 0 ? { ...input, files } : input);
    const names = (output.action as { read?: string[] } | undefined)?.read;
    if (!names) return output;

    const repeated = names.find((name) => files.some((each) => each.name === name));
    if (repeated !== undefined) {
      const hint = "Look for it in Main's second parameter, before asking with Read.";
      throw new DtsrError("evaluation", `Main asks again to read ${quote(repeated)}`, hint);
    }
    for (const name of new Set(names)) files.push({ name, text: await read(name) });
  }
}

/** A missing file, say. That is for the program's user to correct, and not for its author. */
export class UnreadableInput extends DtsrError {}

export interface ReaderSetup {
  cwd: string;
  /** The arguments that the caller wrote. No other file is read. */
  named: readonly string[];
  stdin(): Promise<string>;
  /** Hears each path before it is read. */
  onPath?(path: string): void;
}

export function createInputReader({ cwd, named, stdin, onPath }: ReaderSetup): Reader {
  /** Standard input and pipes can be read only once, but a command may evaluate several times. */
  const streams = new Map<string, string>();

  async function textOf(name: string): Promise<string> {
    const path = name && name !== "-" ? untidiedPath(cwd, name) : "";
    const isStream = name === "-" || stat(path)?.isFile() === false;
    if (path && !isStream) onPath?.(path);

    const shown = name || quote(name);
    const text = name === "-" ? await stdin() : exactText(readBytes(path, shown), shown);
    if (isStream) streams.set(name, text);
    return text;
  }

  return async (name) => {
    if (name !== "-" && !named.includes(name)) {
      const hint =
        "A program can read only the files that its caller names, and - for standard input.";
      throw new DtsrError(
        "evaluation",
        `Main asks to read ${quote(name)}, which is not among its arguments`,
        hint,
      );
    }
    try {
      return streams.get(name) ?? (await textOf(name));
    } catch (error) {
      throw new UnreadableInput("usage", toFailure(error).diagnostics);
    }
  };
}
