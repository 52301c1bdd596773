import type { Command } from "commander";
import type { Format } from "../evaluate/format.ts";
import { isTerminal } from "../output/terminal.ts";
import { wholeNumber } from "./options.ts";

/** Adds the flags that say how a result is printed, which a run and the REPL share. */
export function takingFormat(command: Command): Command {
  return command
    .option("--raw", "print a string without quotes or escapes")
    .option("--json", "print the result as JSON")
    .option("--each", "print a union's members, one a line")
    .option("--expand", "open aliases, interfaces and intersections")
    .option("--depth <levels>", "expand only this deep", wholeNumber(1))
    .option("--pretty", "break long types over lines");
}

export function readFormat(command: Command): Format {
  const { raw, json, each, expand, depth, pretty } = command.opts<Format & { pretty?: boolean }>();
  const width = pretty
    ? (isTerminal("stdout") && process.stdout.columns) || Number(process.env.COLUMNS) || 80
    : undefined;
  return { raw, json, each, expand: expand || depth !== undefined, depth, width };
}
