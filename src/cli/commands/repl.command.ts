import { version } from "../../../package.json";
import { DtsrError } from "../../errors.ts";
import { type Input, splitPlace, surroundingsOf } from "../../evaluate/query/input.ts";
import { startEngine } from "../../jobs.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { remark } from "../../output/terminal.ts";
import { absolute } from "../../paths.ts";
import { addFormatOptions, readFormat } from "../format.ts";
import { type InputFlags, timeoutOption } from "../input.ts";
import {
  createCommand,
  externalCodeOption,
  noProjectOption,
  projectOption,
  typescriptOption,
  unlimitedOption,
  verboseOption,
  wholeProgramOption,
} from "../options.ts";
import { readPiped, readTyped } from "../repl/read.ts";
import { createSession } from "../repl/session.ts";
import { tellConfig } from "../results.ts";

export async function main(argv: string[]): Promise<number> {
  const command = addFormatOptions(createCommand("dtsr repl"))
    .description("Prints the type of each type or value that you type, and keeps declarations.")
    .argument("[source-file]", "a file, or file:line, whose names are in scope")
    .addOption(projectOption())
    .addOption(noProjectOption())
    .addOption(wholeProgramOption())
    .addOption(typescriptOption())
    .addOption(externalCodeOption())
    .addOption(timeoutOption())
    .addOption(unlimitedOption())
    .addOption(verboseOption())
    .parse(argv, { from: "user" });
  const { project, wholeProgram, typescript, timeout, unlimited, verbose } =
    command.opts<InputFlags>();

  const cwd = absolute(".");
  const input: Input = { cwd, project, wholeProgram, ...splitPlace(cwd, command.args[0]) };
  const surroundings = surroundingsOf(input);
  const { file: source, home } = surroundings;
  const wishes = { unlimited, source, ignoresProject: project === false };
  const [choice, other] = await chooseCompilers(typescript, home, verbose, wishes);
  if (!choice || other) {
    throw new DtsrError("usage", `the REPL runs on one compiler, and ${typescript} means several`);
  }

  const engine = startEngine(choice);
  try {
    // A first evaluation tells at once if the file or the config cannot be read.
    const request = { input: { ...input, expression: "0" }, format: {}, report: verbose };
    await engine.run("evaluate", request, { onEvent: tellConfig(surroundings) });

    const session = createSession(engine, input, readFormat(command), timeout);
    if (process.stdin.isTTY) {
      remark(`dtsr v${version} on TypeScript ${choice.version}. Type .help for help.`);
      await readTyped(session);
    } else await readPiped(session);
    return 0;
  } finally {
    await engine.close();
  }
}
