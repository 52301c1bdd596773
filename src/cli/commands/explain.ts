import { surroundingsOf } from "../../evaluate/input.ts";
import { startEngine } from "../../jobs.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { write } from "../../output/terminal.ts";
import {
  DEFAULT_BOUNDS,
  type ExplainOptions,
  STEPS_BEFORE_A_LIMIT,
  showSteps,
} from "../explain/show.ts";
import { type InputFlags, readInput, takingInput } from "../input.ts";
import { createCommand, wholeNumber } from "../options.ts";
import { onEachCompiler, tellConfig } from "../results.ts";

const EXAMPLES = `
Examples:
  dtsr explain Hello.d.ts world
  dtsr explain --depth 2 -e 'Split<"a,b">' strings.ts`;

export async function main(argv: string[]): Promise<number> {
  const usual = `default: ${DEFAULT_BOUNDS.maxSteps}, or ${STEPS_BEFORE_A_LIMIT} if the run fails`;
  const command = takingInput(createCommand("dtsr explain"))
    .description("Shows an evaluation step by step: each call, condition, binding and result.")
    .option(
      "--depth <levels>",
      `follow calls this deep (default: ${DEFAULT_BOUNDS.depth})`,
      wholeNumber(0),
    )
    .option("--max-steps <count>", `show this many steps (${usual})`, wholeNumber(1))
    .option("--json", "print the tree as JSON")
    .addHelpText("after", EXAMPLES)
    .parse(argv, { from: "user" });
  const flags = command.opts<InputFlags & ExplainOptions & { unlimited?: boolean }>();
  const input = await readInput(command);
  const { home, reason } = surroundingsOf(input);
  const choices = await chooseCompilers(flags.typescript, home, flags.verbose, {
    unlimited: flags.unlimited,
  });
  const onEvent = flags.verbose ? tellConfig(reason) : undefined;
  return onEachCompiler(choices, async (choice, label) => {
    if (label) write("stdout", flags.json ? label : `${label.trim()}\n`);
    const engine = startEngine(choice);
    await showSteps(engine, input, { ...flags, onEvent }).finally(engine.close);
  });
}
