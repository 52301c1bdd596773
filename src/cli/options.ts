import { Command, InvalidArgumentError, Option } from "commander";
import type { Choice } from "../compiler/find/resolve.ts";
import { resolveCompilers } from "../compiler/find/resolve.ts";
import { harmless, remark, write } from "./terminal.ts";

/** A command whose wrong usage is thrown, for `main` to turn into exit code 2. */
export function createCommand(name: string): Command {
  return new Command(name)
    .exitOverride()
    .helpOption("-h, --help", "show this help")
    .configureOutput({
      writeOut: (text) => write("stdout", text),
      writeErr: (text) => write("stderr", harmless(text)),
    });
}

export function projectOption(): Option {
  return new Option("-p, --project <path>", "a tsconfig file, or its folder");
}

export function typescriptOption(): Option {
  return new Option(
    "-t, --typescript <spec>",
    "the compiler: a version, range, tag, package, path or list",
  );
}

export function verboseOption(): Option {
  return new Option("--verbose", "say which compiler and config are used, and why");
}

/** Parses a flag's value as a whole number from `least` up. */
export function wholeNumber(least: number): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
    throw new InvalidArgumentError(`It takes a whole number from ${least} up.`);
  };
}

/** The compilers that a spec means for the project around `from`. Progress and notices go to stderr. */
export async function chooseCompilers(
  spec: string | undefined,
  from: string,
  verbose = false,
): Promise<Choice[]> {
  const choices = await resolveCompilers(spec, from, { onProgress: remark });
  for (const { notice, version, directory, reason } of choices) {
    if (notice) remark(notice);
    if (verbose) remark(`compiler: TypeScript ${version} in ${directory} (${reason})`);
  }
  return choices;
}
