// A project's scripts often hold a part of its runner's settings, as flags. They are never run.
import { parseArgs } from "node:util";
import { absolute } from "../../paths.ts";
import { peekSource } from "../../project/source/read.ts";
import type { Package } from "./packages.ts";

/** One call of a runner in a script of package.json. */
export interface RunnerCall<Flag extends string> {
  script: string;
  /** The folder that it is called in. */
  folder: string;
  /** Every value that each flag is given. */
  flags: Partial<Record<Flag, string[]>>;
  positionals: string[];
  /** All of its arguments. */
  words: string[];
  /** The variables that are set in front of it, where their values are written out. */
  env: Record<string, string>;
}

/** The words that may stand before the name of the program that a command runs. */
const LAUNCHER = /^(node|npx|npm|pnpm|yarn|bunx?|run|exec|dlx|(cross-)?env|-.*|\w+=.*)$/;

const PACKAGE_MANAGER = /^(npm|pnpm|yarn|bun)$/;

/** The calls of a command in a package's scripts. `flags` maps those with a value to a letter. */
export function invocationsOf<Flag extends string>(
  { folder, manifest }: Package,
  command: string,
  flags: Record<Flag, string | undefined>,
): RunnerCall<Flag>[] {
  const options = Object.fromEntries(
    Object.entries<string | undefined>(flags).map(([name, short]) => [
      name,
      { type: "string" as const, multiple: true, ...(short ? { short } : {}) },
    ]),
  );

  const isCommand = (word: string): boolean => word.replace(/^.*\/\.bin\/|@.*$/g, "") === command;

  const scripts = manifest.scripts ?? {};
  const found: RunnerCall<Flag>[] = [];
  for (const [script, text] of Object.entries(scripts)) {
    const commands = commandsIn(String(text)).flatMap((each) => withShellFile(each, folder));
    let current = folder;
    for (const all of commands.map((each) => expand(each, scripts))) {
      if (all[0] === "cd" && all[1]) current = absolute(current, all[1]);
      const at = all.findIndex((word, index) => isCommand(word) && isLaunched(all.slice(0, index)));
      if (at < 0) continue;

      const words = all.slice(at + 1);
      const variables = all.slice(0, at).filter((word) => /^\w+=[^$`]*$/.test(word));
      const env = Object.fromEntries(variables.map((word) => word.split(/=(.*)/s, 2)));
      const { values, positionals } = parseArgs({ args: words, options, strict: false });
      const given = Object.keys(flags).map((name) => [name, stringsIn(values[name])]);
      const flagValues = Object.fromEntries(given);
      found.push({ script, folder: current, flags: flagValues, positionals, words, env });
    }
  }
  return found;
}

/** Whether the word after these is run, as `x` is in `npx x` and `dotenv -e .env -- x`. */
function isLaunched(before: readonly string[]): boolean {
  const own = PACKAGE_MANAGER.test(before[0] ?? "") ? 0 : before.lastIndexOf("--") + 1;
  return before.slice(own).every((word) => LAUNCHER.test(word));
}

/** A command that adds arguments to another script, as `npm test -- --typecheck` does, in full. */
function expand(command: string[], scripts: Record<string, unknown>): string[] {
  const at = command.findIndex((word) => PACKAGE_MANAGER.test(word));
  const [name = "", ...added] = command.slice(at + 1).filter((word) => !/^(run|--)$/.test(word));
  if (at < 0 || added.length === 0 || !Object.hasOwn(scripts, name)) return command;

  const called = commandsIn(String(scripts[name]));
  return [...command.slice(0, at), ...(called.at(-1) ?? []), ...added];
}

/** For a command such as `sh scripts/test.sh`, the commands in that file. Any other one stays. */
function withShellFile(command: string[], folder: string): string[][] {
  const path = command.find((word) => !/^((ba|z)?sh|(cross-)?env|-.*|\w+=.*)$/.test(word));
  const text = path?.endsWith(".sh") ? peekSource(absolute(folder, path))?.text : undefined;
  if (text === undefined) return [command];

  const lines = text.replace(/\\\r?\n/g, " ").split("\n");
  // A `cd` to a computed place, such as `"$(dirname "$0")/.."`, nearly always leads to the package.
  return lines
    .flatMap(commandsIn)
    .filter(([program, place = ""]) => program !== "cd" || !place.includes("$"));
}

function stringsIn(values: unknown): string[] | undefined {
  return Array.isArray(values) ? values.filter((each) => typeof each === "string") : undefined;
}

/** The words of each command in a line of shell. A variable stays as it is written. */
function commandsIn(script: string): string[][] {
  const { parse } = require("shell-quote") as typeof import("shell-quote");
  const commands: string[][] = [[]];
  try {
    for (const entry of parse(script, (name) => `$${name}`)) {
      if (typeof entry === "string") commands.at(-1)?.push(entry);
      else if ("pattern" in entry) commands.at(-1)?.push(entry.pattern);
      else commands.push([]);
    }
  } catch {
    // A shell would not run a line with a malformed `${` either.
  }
  return commands;
}
