import { Option } from "commander";
import { DtsrError } from "../../errors.ts";
import { surroundingsOf } from "../../evaluate/query/input.ts";
import { startEngine } from "../../jobs.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { write } from "../../output/terminal.ts";
import { kindOf } from "../../project/source/kind.ts";
import { type ExplainOptions, SCREEN, showSteps } from "../explain/show.ts";
import { addInputOptions, type InputFlags, readInput } from "../input.ts";
import { createCommand, wholeNumber } from "../options.ts";
import { onEachCompiler, tellConfig } from "../results.ts";

const MORE_HELP = `
By default, the steps that shape the result are shown in ${SCREEN.lines} lines.

Examples:
  dtsr explain Hello.d.ts world
  dtsr explain --why -e 'Config["port"]' config.ts
  dtsr explain --only Split -e 'Words<"a b">' strings.ts
  dtsr explain --html steps.html -e 'typeof router' server.ts`;

export async function main(argv: string[]): Promise<number> {
  const why = new Option("--why", "show only the way to the step that decided the result");
  const only = new Option("--only <alias>", "list the calls of one alias, with their results");
  const html = new Option("--html <file>", "write every step to a page that folds and searches");
  const command = addInputOptions(createCommand("dtsr explain"))
    .description("Shows an evaluation step by step: each call, condition, binding and result.")
    .addOption(why.conflicts(["only", "depth", "maxSteps"]))
    .addOption(only)
    .option("--full", "fold and shorten nothing")
    .option("--depth <levels>", "show all calls down to this depth", wholeNumber(0))
    .option("--max-steps <count>", "show this many steps, in order", wholeNumber(1))
    .option("--json", "print the tree as JSON")
    .addOption(html.conflicts(["only", "json"]))
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const flags = command.opts<InputFlags & ExplainOptions>();
  const { typescript, verbose, unlimited } = flags;

  const input = await readInput(command);
  const surroundings = surroundingsOf(input);
  const { file: source, home } = surroundings;
  const choices = await chooseCompilers(typescript, home, verbose, { unlimited, source });
  if (flags.html !== undefined) assertCanWritePage(flags.html, choices.length);

  const onConfig = verbose ? tellConfig(surroundings) : undefined;
  return onEachCompiler(choices, async (choice, label) => {
    if (label) write("stdout", flags.json ? label : `${label.trim()}\n`);
    const engine = startEngine(choice);
    await showSteps(engine, input, { ...flags, onConfig }).finally(engine.close);
  });
}

function assertCanWritePage(file: string, compilers: number): void {
  if (compilers > 1) {
    throw new DtsrError("usage", "--html writes one page, so it takes one compiler");
  }
  // In `--html types.ts -e T`, the page's name was forgotten, and the source would be overwritten.
  if (kindOf(file.toLowerCase())) {
    const hint = "Name the page first: dtsr explain --html steps.html <source-file>";
    throw new DtsrError(
      "usage",
      `--html would overwrite ${file}, which is named as a source`,
      hint,
    );
  }
}
