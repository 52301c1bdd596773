import { type Command, Option } from "commander";
import { isComponent } from "../../compiler/content-mapper.ts";
import { DtsrError } from "../../errors.ts";
import { type Input, splitPlace } from "../../evaluate/query/input.ts";
import { evaluateReading } from "../../evaluate/query/reading.ts";
import { write } from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import { kindOf } from "../../project/source/kind.ts";
import { type ExplainOptions, SCREEN, showSteps } from "../explain/show.ts";
import { showErrors } from "../explain/show-errors.ts";
import { addInputOptions, type InputFlags, readInput } from "../input.ts";
import { createCommand, wholeNumber } from "../options.ts";
import { runOnCompilers } from "../turns.ts";

type Flags = InputFlags & ExplainOptions & { errors?: boolean };

const MORE_HELP = `
At a place with a compile error, the error is explained, and the exit code is 1. Otherwise the
steps that shape the result are shown in ${SCREEN.lines} lines.

Examples:
  dtsr explain src/app.ts:12
  dtsr explain --errors
  dtsr explain Hello.d.ts world
  dtsr explain --why -e 'Config["port"]' config.ts
  dtsr explain --only Split -e 'Words<"a b">' strings.ts
  dtsr explain --html steps.html -e 'typeof router' server.ts`;

export async function main(argv: string[]): Promise<number> {
  const why = new Option("--why", "show only the way to the step that decided the result");
  const errors = new Option("--errors", "explain every error of the files, or of the project");
  const only = new Option("--only <alias>", "list the calls of one alias, with their results");
  const html = new Option("--html <file>", "write every step to a page that folds and searches");
  const command = addInputOptions(createCommand("dtsr explain"))
    .description("Explains a compile error, or shows an evaluation step by step.")
    .addOption(errors.conflicts(["eval", "typeof", "stdin", "only", "html"]))
    .addOption(why.conflicts(["only", "depth", "maxSteps"]))
    .addOption(only)
    .option("--full", "fold and shorten nothing")
    .option("--depth <levels>", "show all calls down to this depth", wholeNumber(0))
    .option("--max-steps <count>", "show this many steps, in order", wholeNumber(1))
    .option("--json", "print the errors or the tree as JSON")
    .addOption(html.conflicts(["only", "json"]))
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  const inputs = flags.errors ? await inputsToCheck(command) : [await readInput(command)];
  const [input] = inputs as [Input];

  return runOnCompilers(input, flags, async (turn) => {
    const { engine, label, tells, onLoad, read, signal } = turn;
    if (flags.html !== undefined) assertCanWritePage(flags.html, turn.compilers);
    if (label) write("stdout", flags.json ? label : `${label.trim()}\n`);

    const isPlace = input.position !== undefined && input.expression === undefined;
    const errors = flags.errors || isPlace ? await showErrors(turn, inputs, flags) : 0;
    if (flags.errors || errors > 0) return Math.min(errors, 1);

    await evaluateReading(input, read, async (round) => {
      const request = {
        input: round,
        ...tells,
        tellsConfig: tells.tellsConfig && !isPlace && !round.files,
      };
      return { action: await showSteps(engine, request, { ...flags, onLoad, signal }) };
    });
    return 0;
  });
}

/** For `--errors`: an input for each file or place, or one without a file for the whole project. */
async function inputsToCheck(command: Command): Promise<Input[]> {
  const { project, wholeProgram } = command.opts<Flags>();
  const option = command.args.find((arg) => /^-./.test(arg));
  if (option) throw new DtsrError("usage", `${option} must come before the files`);
  if (command.args.length === 1) return [await readInput(command)];

  const cwd = absolute(".");
  const operands = command.args.length > 0 ? [...new Set(command.args)] : [undefined];
  return operands.map((operand) => ({ cwd, project, wholeProgram, ...splitPlace(cwd, operand) }));
}

function assertCanWritePage(file: string, compilers: number): void {
  if (compilers > 1) {
    throw new DtsrError("usage", "--html writes one page, so it takes one compiler");
  }
  // In `--html types.ts -e T`, the page's name was forgotten, and the source would be overwritten.
  if (kindOf(file.toLowerCase()) || isComponent(file)) {
    const hint = "Name the page first: dtsr explain --html steps.html <source-file>";
    throw new DtsrError(
      "usage",
      `--html would overwrite ${file}, which is named as a source`,
      hint,
    );
  }
}
