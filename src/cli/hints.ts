import type { Command } from "commander";
import { type DtsrError, fromFailure, toFailure } from "../errors.ts";
import type { Answer } from "../evaluate/evaluate.job.ts";
import type { Input } from "../evaluate/query/input.ts";
import type { Format } from "../evaluate/solve/format.ts";
import { SUBCOMMANDS } from "./subcommands.ts";

/** From this many characters on, an answer no longer fits on a screen. */
const HUGE = 5000;

/** The flag that would make an answer more useful to a person, if there is one. */
export function hintForAnswer({ items, isOnlyName }: Answer, format: Format): string | undefined {
  if (format.raw || format.json || format.each) return undefined;
  if (isOnlyName && !format.expand) return "That is the type's name. -x shows what is in it.";

  const length = items.reduce((sum, { text }) => sum + text.length, 0);
  if (length < HUGE) return undefined;
  if (format.expand && !format.expandOwn) {
    return "That is a lot. -x opens only your own types, and --depth <levels> only some levels.";
  }
  if (format.expand && format.depth === undefined) {
    return "That is a lot. --depth <levels> opens only some levels.";
  }
  return format.width ? undefined : "That is a lot. --pretty breaks it into lines.";
}

/** The error of a failed run, with a hint if the command line looks mistyped. */
export async function withUsageHint(
  error: unknown,
  command: Command,
  { file, args = [] }: Input,
): Promise<DtsrError> {
  const failure = toFailure(error);
  const isUnreadable = failure.diagnostics[0]?.message.startsWith("cannot read");
  const subcommand = isUnreadable && file ? await nearSubcommand(file) : undefined;
  const option = args.find((arg) => isOptionOf(command, arg));

  const hints = [failure.hint];
  if (subcommand) hints.push(`Did you mean dtsr ${subcommand}?`);
  else if (option && !isUnreadable) {
    hints.push(`${option} was passed to Main as an argument. Options go before the source file.`);
  }
  return fromFailure({ ...failure, hint: hints.filter(Boolean).join("\n") || undefined });
}

async function nearSubcommand(word: string): Promise<string | undefined> {
  if (!/^[a-z]+$/i.test(word)) return undefined;
  const { closest, distance } = await import("fastest-levenshtein");
  const typed = word.toLowerCase();

  // Prefer an anagram. By edit distance alone, `tets` is as near to `stats` as to `test`.
  const sorted = (text: string): string => [...text].sort().join("");
  const nearest =
    SUBCOMMANDS.find((name) => sorted(name) === sorted(typed)) ?? closest(typed, SUBCOMMANDS);
  return distance(typed, nearest) <= 2 ? nearest : undefined;
}

function isOptionOf(command: Command, arg: string): boolean {
  const [flag] = arg.split("=");
  if (flag === "-h" || flag === "--help") return true;
  return command.options.some(({ short, long }) => flag === short || flag === long);
}
