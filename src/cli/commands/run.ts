import { version } from "../../../package.json";
import type { Choice } from "../../compiler/find/resolve.ts";
import { DtsrError } from "../../errors.ts";
import type { Answer, EvaluateProgress, EvaluateRequest } from "../../evaluate/evaluate.job.ts";
import { surroundingsOf } from "../../evaluate/query/input.ts";
import { startEngine } from "../../jobs.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { isTerminal, remark } from "../../output/terminal.ts";
import type { Reads } from "../../project/changes/outdated.ts";
import { addFormatOptions, readFormat } from "../format.ts";
import { hintForAnswer, withUsageHint } from "../hints.ts";
import { addInputOptions, type InputFlags, readInput } from "../input.ts";
import { createCommand } from "../options.ts";
import { onEachCompiler, printAnswer, printStats, tellConfig } from "../results.ts";

type Flags = InputFlags & Partial<Record<"check" | "stats" | "watch", boolean>>;

const MORE_HELP = `
Commands:
  dtsr explain <source-file> [args...]  show an evaluation step by step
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
    .usage("[options] <source-file>[:line[:column]] [args...]")
    .description("Runs a TypeScript type: prints Main<[...args]>, or the type at a place.")
    .option("--typeof <expression>", "print the type of a value, without executing anything")
    .option("--check", "fail on every error in your files, not only those behind the result")
    .option("--stats", "report the evaluation's cost on stderr")
    .option("-w, --watch", "evaluate again when a file changes")
    .version(`dtsr v${version}`, "-v, --version", "show the version")
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const { check, stats, timeout, typescript, unlimited, verbose, watch } = command.opts<Flags>();

  const input = await readInput(command);
  if (watch && input.source) {
    throw new DtsrError("usage", `--watch needs a file, and ${input.source.name} is none`);
  }
  const format = readFormat(command);
  const request: EvaluateRequest = {
    input,
    format,
    check,
    stats,
    tellsConfig: verbose,
    tellsReads: watch,
  };

  const surroundings = surroundingsOf(input);
  const { file: source, home } = surroundings;
  const choices = await chooseCompilers(typescript, home, verbose, { unlimited, source });
  const keptEngines = new Map(watch ? choices.map((choice) => [choice, startEngine(choice)]) : []);

  async function show(answer: Answer, label: string): Promise<void> {
    await printAnswer(answer, format, label);
    if (stats) printStats(answer, label);

    const hint = hintForAnswer(answer, format);
    if (hint && isTerminal("stdout") && isTerminal("stderr")) remark(hint);
  }

  function evaluate(onReads?: (reads: Reads) => void, signal?: AbortSignal): Promise<number> {
    function onEvent(progress: EvaluateProgress): void {
      if ("reads" in progress) onReads?.(progress.reads);
      else tellConfig(surroundings)(progress);
    }

    async function evaluateOn(choice: Choice, label: string): Promise<void> {
      const engine = keptEngines.get(choice) ?? startEngine(choice);
      try {
        await show(await engine.run("evaluate", request, { onEvent, timeout, signal }), label);
      } catch (error) {
        throw await withUsageHint(error, command, input);
      } finally {
        if (!watch) await engine.close();
      }
    }
    return onEachCompiler(choices, evaluateOn, signal);
  }

  if (!watch) return evaluate();
  const { rerunOnChange } = await import("../watch.ts");
  try {
    return await rerunOnChange(input, evaluate);
  } finally {
    await Promise.all([...keptEngines.values()].map((engine) => engine.close()));
  }
}
