import type { Command } from "commander";
import type { Format } from "../evaluate/solve/format.ts";
import { isTerminal } from "../output/terminal.ts";
import { wholeNumber } from "./options.ts";

const DEFAULT_WIDTH = 80;

/** Adds the flags that say how a result is printed, which a run and the REPL share. */
export function addFormatOptions(command: Command): Command {
  return command
    .option("--raw", "print a string without quotes or escapes")
    .option("--json", "print the result as JSON")
    .option("--each", "print a union's members, one a line")
    .option("-x, --expand-own", "open your own types, and keep a package's by name")
    .option("--expand", "open aliases, interfaces and intersections")
    .option("--depth <levels>", "expand only this deep", wholeNumber(1))
    .option("--pretty", "break long types over lines")
    .option("--force", "print a result that rests on errors, and warn of them");
}

export function readFormat(command: Command): Format {
  const flags = command.opts<Format & { pretty?: boolean }>();
  const { raw, json, each, expandOwn, depth, force } = flags;
  const expand = flags.expand || expandOwn || depth !== undefined;
  const width = flags.pretty ? outputWidth() : undefined;
  return { raw, json, each, expand, expandOwn, depth, width, force };
}

function outputWidth(): number {
  const terminalWidth = isTerminal("stdout") ? process.stdout.columns : undefined;
  return terminalWidth || Number(process.env.COLUMNS) || DEFAULT_WIDTH;
}
