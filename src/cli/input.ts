import { type Command, Option } from "commander";
import { DtsrError } from "../errors.ts";
import type { Input } from "../evaluate/input.ts";
import { absolute, stat } from "../paths.ts";
import { decode, readBytes, SIZE_LIMIT, tooLarge } from "../project/source.ts";
import { projectOption, typescriptOption, unlimitedOption, verboseOption } from "./options.ts";

export interface InputFlags {
  eval?: string;
  project?: string;
  typescript?: string;
  stdin?: boolean;
  timeout?: number;
  unlimited?: boolean;
  verbose?: boolean;
}

/** Adds the operands and flags that say what to evaluate, which a run and `explain` share. */
export function takingInput(command: Command): Command {
  return command
    .usage("[options] <source-file> [args...]")
    .argument("[source-file]", "a TypeScript file, a tsconfig paths alias, or - for standard input")
    .argument("[args...]", "the arguments of Main, each as a string literal")
    .passThroughOptions()
    .option(
      "-e, --eval <expression>",
      "evaluate a type expression, in the file's scope if there is one",
    )
    .addOption(projectOption())
    .addOption(typescriptOption())
    .option("--stdin", "pass standard input as Main's last argument")
    .addOption(timeoutOption())
    .addOption(unlimitedOption())
    .addOption(verboseOption());
}

export function timeoutOption(): Option {
  return new Option("--timeout <seconds>", "fail an evaluation that takes longer").argParser(
    seconds,
  );
}

function seconds(value: string): number {
  if (Number(value) > 0) return Number(value);
  throw new DtsrError("usage", `--timeout takes a positive number of seconds, not '${value}'`);
}

export async function readInput(command: Command): Promise<Input> {
  const { eval: expression, project, stdin } = command.opts<InputFlags>();
  const [file, ...args] = command.args;
  const refuse = (message: string, hint: string): never => {
    throw new DtsrError("usage", message, hint);
  };
  if (file === undefined && expression === undefined) {
    refuse(
      "no source file",
      `Usage: ${command.name()} ${command.usage()}\nSee: ${command.name()} --help`,
    );
  }
  if (expression !== undefined && (args.length > 0 || stdin)) {
    refuse(
      `--eval takes no arguments, and was given ${args[0] === undefined ? "--stdin" : `'${args[0]}'`}`,
      "Write them into the expression. Options go before the source file.",
    );
  }
  if (stdin && file === "-")
    refuse("standard input cannot be both the program and its argument", "Name a source file.");
  if (stdin) args.push(argumentFrom(await readStdin()));

  const input: Input = { cwd: absolute("."), project, expression, args };
  const stats = file === undefined ? undefined : stat(file);
  // The compiler's process has neither our standard input nor the pipes that a shell hands over.
  if (
    file !== "-" &&
    (!stats || stats.isFile() || stats.isDirectory()) &&
    !/^\/dev\/(stdin|fd\/)/.test(file ?? "")
  ) {
    return { ...input, file };
  }
  const isStdin = file === "-" || file === "/dev/stdin";
  const source = decode(isStdin ? await readStdin() : readBytes(file as string));
  return { ...input, source: { ...source, name: isStdin ? "<stdin>" : (file as string) } };
}

async function readStdin(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    size += chunk.length;
    if (size > SIZE_LIMIT) throw tooLarge("standard input");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function argumentFrom(bytes: Buffer): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new DtsrError(
      "usage",
      "standard input is not valid UTF-8",
      "Convert it first, for instance with iconv.",
    );
  }
}
