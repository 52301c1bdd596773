import { version } from "../../../package.json";
import { DtsrError } from "../../errors.ts";
import { evaluateReading } from "../../evaluate/query/reading.ts";
import { isTerminal, remark, write } from "../../output/terminal.ts";
import { addFormatOptions, readFormat } from "../format.ts";
import { hintForAnswer, withUsageHint } from "../hints.ts";
import { addInputOptions, type InputFlags, readInput } from "../input.ts";
import { createCommand } from "../options.ts";
import { printAnswer, printEnding, printStats } from "../results.ts";
import { runOnCompilers } from "../turns.ts";

type Flags = InputFlags & Partial<Record<"check" | "stats" | "stop", boolean>>;

const MORE_HELP = `
Commands:
  dtsr explain <source-file> [args...]  show an evaluation step by step
  dtsr explain <source-file>:<line>     explain a compile error
  dtsr repl [source-file]               evaluate types as you type them
  dtsr test [search...]                 run type tests
  dtsr stats [dirs...]                  measure how long projects take to check
  dtsr trace [dir or source-file]       find what makes a project slow to check

Examples:
  dtsr Hello.d.ts world                 evaluate Main<["world"]>
  dtsr -e 'Uppercase<"quiet">'          evaluate an expression
  dtsr src/app.ts:6:9                   show the type at line 6, column 9
  dtsr -x --pretty -e User models.ts    show what is in a type
  dtsr --typeof 'load("a")' api.ts:12   show a value's type, in a line's scope
  dtsr --each --raw -e 'keyof Routes' api.ts
  dtsr -t 5.9,7 Hello.d.ts world        compare compilers

Everything after the source file is an argument.`;

export async function main(argv: string[]): Promise<number> {
  const command = addFormatOptions(addInputOptions(createCommand("dtsr")))
    .description("Runs a TypeScript type: prints Main<[...args]>, or the type at a place.")
    .option("--check", "fail on every error in your files, not only those behind the result")
    .option("--stats", "report the evaluation's cost on stderr")
    .option("--stop", "end your resident engines")
    .version(`dtsr v${version}`, "-v, --version", "show the version")
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  if (flags.stop) return stopEngines(command.args);

  const { check, stats, timeout } = flags;
  const input = await readInput(command);
  const format = { ...readFormat(command), acts: true };

  return runOnCompilers(input, flags, async ({ engine, label, tells, onLoad, read, signal }) => {
    const answer = await evaluateReading(input, read, (round) => {
      const request = {
        input: round,
        format,
        check,
        stats,
        ...tells,
        tellsConfig: tells.tellsConfig && !round.files,
      };
      return engine
        .run("evaluate", request, { onEvent: onLoad, timeout, signal })
        .catch(async (error) => {
          throw await withUsageHint(error, command, input);
        });
    });
    const ending = answer.action && "exit" in answer.action ? answer.action.exit : undefined;
    await (ending ? printEnding(ending, answer, label) : printAnswer(answer, format, label));
    if (stats) printStats(answer, label);
    if (ending) return ending.code;

    const hint = hintForAnswer(answer, format);
    if (hint && isTerminal("stdout") && isTerminal("stderr")) remark(hint);
    return 0;
  });
}

async function stopEngines([operand]: readonly string[]): Promise<number> {
  if (operand !== undefined) {
    throw new DtsrError("usage", `--stop takes no source, and was given '${operand}'`);
  }
  const count = await (await import("../../engine/resident/stop.ts")).stopKeepers();
  write("stdout", `Stopped ${count} resident ${count === 1 ? "engine" : "engines"}.\n`);
  return 0;
}
