// A project's scripts often hold a part of its runner's settings, as flags. They are never run.
import { parseArgs } from "node:util";
import { absolute } from "../../paths.ts";
import type { Package } from "./packages.ts";

/** One call of a runner in a script of package.json. */
export interface Invocation<Flag extends string> {
  script: string;
  /** The folder that it is called in. */
  folder: string;
  /** Every value that each flag is given. */
  flags: Partial<Record<Flag, string[]>>;
  positionals: string[];
  /** All of its arguments. */
  words: string[];
}

/** An operator between commands, or a word with its quotes. */
const TOKEN = /[&|;()]+|(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s&|;()"'])+/g;

/** The words that may stand before the name of the program that a command runs. */
const LAUNCHER = /^(node|npx|npm|pnpm|yarn|bunx?|exec|dlx|cross-env|-.*|\w+=.*)$/;

/** The calls of a command in a package's scripts. `flags` maps those with a value to a letter. */
export function invocationsOf<Flag extends string>(
  { folder, manifest }: Package,
  command: string,
  flags: Record<Flag, string | undefined>,
): Invocation<Flag>[] {
  const options = Object.fromEntries(
    Object.entries<string | undefined>(flags).map(([name, short]) => [
      name,
      { type: "string" as const, multiple: true, ...(short ? { short } : {}) },
    ]),
  );

  const found: Invocation<Flag>[] = [];
  for (const [script, text] of Object.entries(manifest.scripts ?? {})) {
    let current = folder;
    for (const all of commandsIn(String(text))) {
      const [program, ...words] = all.slice(all.findIndex((word) => !LAUNCHER.test(word)));
      if (program === "cd" && words[0]) current = absolute(current, words[0]);
      if (program?.replace(/^.*\/\.bin\/|@.*$/g, "") !== command) continue;

      const { values, positionals } = parseArgs({ args: words, options, strict: false });
      const given = Object.keys(flags).map((name) => [name, stringsIn(values[name])]);
      found.push({ script, folder: current, flags: Object.fromEntries(given), positionals, words });
    }
  }
  return found;
}

function stringsIn(values: unknown): string[] | undefined {
  return Array.isArray(values) ? values.filter((each) => typeof each === "string") : undefined;
}

/** The words of each command in a line of shell, without redirections. */
function commandsIn(script: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of script.matchAll(TOKEN)) {
    if (/^([&|;()]|\d?>)/.test(token)) commands.push([]);
    else commands.at(-1)?.push(token.replace(/"((?:[^"\\]|\\.)*)"|'([^']*)'/g, "$1$2"));
  }
  return commands;
}
