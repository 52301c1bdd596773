import { type Command, Option } from "commander";
import { DtsrError } from "../errors.ts";
import { type Input, splitPlace } from "../evaluate/query/input.ts";
import { absolute, stat } from "../paths.ts";
import { decode, exactText, readBytes, readStdin } from "../project/source/read.ts";
import {
  externalCodeOption,
  noProjectOption,
  projectOption,
  residentOption,
  typescriptOption,
  unlimitedOption,
  verboseOption,
  wholeProgramOption,
} from "./options.ts";

export interface InputFlags {
  eval?: string;
  typeof?: string;
  project?: string | false;
  wholeProgram?: boolean;
  typescript?: string;
  stdin?: boolean;
  timeout?: number;
  unlimited?: boolean;
  resident?: boolean;
  verbose?: boolean;
  watch?: boolean;
}

/** Adds the operands and flags that say what to evaluate, which a run and `explain` share. */
export function addInputOptions(command: Command): Command {
  return command
    .usage("[options] <source-file>[:line[:column]] [args...]")
    .argument("[source-file]", "a source file, a tsconfig paths alias, or - for standard input")
    .argument("[args...]", "the arguments of Main, each as a string literal")
    .passThroughOptions()
    .option("-e, --eval <expression>", "evaluate a type expression, in the source's scope")
    .option("--typeof <expression>", "take the type of a value, without executing anything")
    .addOption(projectOption())
    .addOption(noProjectOption())
    .addOption(wholeProgramOption())
    .addOption(typescriptOption())
    .addOption(externalCodeOption())
    .option("--stdin", "pass standard input as Main's last argument")
    .option("-w, --watch", "evaluate again when a file changes")
    .addOption(timeoutOption())
    .addOption(unlimitedOption())
    .addOption(residentOption())
    .addOption(verboseOption());
}

export function timeoutOption(): Option {
  const option = new Option("--timeout <seconds>", "fail an evaluation that takes longer");
  return option.argParser((value) => {
    if (Number(value) > 0) return Number(value);
    throw new DtsrError("usage", `--timeout takes a positive number of seconds, not '${value}'`);
  });
}

/** What a parsed command asks to evaluate. */
export async function readInput(command: Command): Promise<Input> {
  const flags = command.opts<InputFlags>();
  const [operand, ...args] = command.args;
  const cwd = absolute(".");
  const { file, position } = splitPlace(cwd, operand);
  const expression = flags.eval ?? flags.typeof;
  const expressionKind = flags.typeof === undefined ? undefined : "value";
  const expressionName = flags.typeof === undefined ? undefined : "<typeof>";
  const input: Input = {
    cwd,
    project: flags.project,
    wholeProgram: flags.wholeProgram,
    position,
    expression,
    expressionKind,
    expressionName,
    args,
  };

  assertConsistent(command, { ...input, file });
  if (flags.stdin) args.push(exactText(await readStdin(), "standard input"));
  if (file === undefined || !isStream(file)) return { ...input, file };

  const isStdin = file === "-" || file === "/dev/stdin";
  const name = isStdin ? "<stdin>" : file;
  if (flags.watch) throw new DtsrError("usage", `--watch needs a file, and ${name} is none`);
  const source = decode(isStdin ? await readStdin() : readBytes(file));
  return { ...input, source: { ...source, name } };
}

function assertConsistent(command: Command, { file, position, expression, args }: Input): void {
  const flags = command.opts<InputFlags>();
  const name = command.name();
  if (file === undefined && expression === undefined) {
    const hint = `Usage: ${name} ${command.usage()}\nSee: ${name} --help`;
    throw new DtsrError("usage", "no source file", hint);
  }
  if (flags.eval !== undefined && flags.typeof !== undefined) {
    const hint = "--eval takes a type, and --typeof takes a value.";
    throw new DtsrError("usage", "--eval and --typeof cannot be used together", hint);
  }
  if (flags.stdin && file === "-") {
    const message = "standard input cannot be both the program and its argument";
    throw new DtsrError("usage", message, "Name a source file.");
  }

  const extra = args?.[0] === undefined ? flags.stdin && "--stdin" : `'${args[0]}'`;
  if (extra && expression !== undefined) {
    const flag = flags.eval === undefined ? "--typeof" : "--eval";
    const hint = "Write them into the expression. Options go before the source file.";
    throw new DtsrError("usage", `${flag} takes no arguments, and was given ${extra}`, hint);
  }
  if (extra && position) {
    const hint = "Options go before the source file.";
    throw new DtsrError("usage", `a place takes no arguments, and was given ${extra}`, hint);
  }
}

/** Whether a source must be read here, since the engine has neither our input nor our pipes. */
function isStream(file: string): boolean {
  if (file === "-" || /^\/dev\/(stdin|fd\/)/.test(file)) return true;
  const stats = stat(file);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}
