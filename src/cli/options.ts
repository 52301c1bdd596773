import { Command, InvalidArgumentError, Option } from "commander";
import { escapeControls, write } from "../output/terminal.ts";

/** A command that throws on wrong usage, which `main` turns into exit code 2. */
export function createCommand(name: string): Command {
  return new Command(name)
    .exitOverride()
    .helpOption("-h, --help", "show this help")
    .configureOutput({
      writeOut: (text) => write("stdout", text),
      writeErr: (text) => write("stderr", escapeControls(text)),
    });
}

export function projectOption(): Option {
  return new Option("-p, --project <path>", "a tsconfig file, or its folder");
}

export function noProjectOption(): Option {
  return new Option(
    "--no-project",
    "use no tsconfig, and the bundled compiler unless -t names one",
  );
}

export function wholeProgramOption(): Option {
  return new Option("--whole-program", "load all that tsc -p loads, and use no index");
}

export function typescriptOption(): Option {
  return new Option(
    "-t, --typescript <spec>",
    "the compiler: a version, range, tag, package, path or list",
  );
}

export function unlimitedOption(): Option {
  return new Option("--unlimited", "lift the compiler's limits on recursion and size");
}

export function residentOption(): Option {
  return new Option("--resident", "use an engine that stays alive, so that the next run is fast");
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
