import { version } from "../../../package.json";
import type { Choice } from "../../compiler/find/resolve.ts";
import { DtsrError } from "../../errors.ts";
import type { Progress, Request } from "../../evaluate/evaluate.job.ts";
import { surroundingsOf } from "../../evaluate/input.ts";
import { startEngine } from "../../jobs.ts";
import { chooseCompilers } from "../../output/compilers.ts";
import { readFormat, takingFormat } from "../format.ts";
import { type InputFlags, readInput, takingInput } from "../input.ts";
import { createCommand } from "../options.ts";
import { onEachCompiler, printItems, printStats, tellConfig } from "../results.ts";

type Flags = InputFlags & Partial<Record<"check" | "stats" | "watch", boolean>>;

const MORE_HELP = `
Commands:
  dtsr explain <source-file> [args...]  show an evaluation step by step
  dtsr repl [source-file]               evaluate types as you type them
  dtsr test [search...]                 run type tests
  dtsr stats [dirs...]                  measure how long projects take to check
  dtsr trace [dir]                      find what makes a project slow to check

Examples:
  dtsr Hello.d.ts world                 evaluate Main<["world"]>
  dtsr -e 'Uppercase<"quiet">'          evaluate an expression
  dtsr --expand -e User models.ts       show what a type really is
  dtsr --each --raw -e 'keyof Routes' api.ts
  dtsr -t 5.9,7 Hello.d.ts world        compare compilers

Everything after the source file is an argument.`;

export async function main(argv: string[]): Promise<number> {
  const command = takingFormat(takingInput(createCommand("dtsr")))
    .description("Runs a TypeScript type: evaluates Main<[...args]> and prints it.")
    .option("--check", "fail on every error in your files, not only those behind the result")
    .option("--stats", "report the evaluation's cost on stderr")
    .option("-w, --watch", "evaluate again when a file changes")
    .version(`dtsr v${version}`, "-v, --version", "show the version")
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  const { check, stats, timeout, unlimited, verbose, watch } = flags;
  const input = await readInput(command);
  if (watch && input.source)
    throw new DtsrError("usage", `--watch needs a file, and ${input.source.name} is none`);
  const { home, reason } = surroundingsOf(input);
  const choices = await chooseCompilers(flags.typescript, home, verbose, { unlimited });
  const request: Request = {
    input,
    format: readFormat(command),
    check,
    stats,
    report: verbose || watch,
  };

  const engines = new Map(watch ? choices.map((choice) => [choice, startEngine(choice)]) : []);
  function evaluate(onFiles?: (files: string[]) => void, signal?: AbortSignal): Promise<number> {
    const onEvent = (progress: Progress): void => {
      if ("files" in progress) onFiles?.(progress.files);
      else if (verbose) tellConfig(reason)(progress);
    };
    async function evaluateOn(choice: Choice, label: string): Promise<void> {
      const engine = engines.get(choice) ?? startEngine(choice);
      try {
        const answer = await engine.run("evaluate", request, {
          onEvent,
          timeout,
          signal,
        });
        await printItems(answer.items, label);
        if (stats) printStats(answer, label);
      } finally {
        if (!watch) await engine.close();
      }
    }
    return onEachCompiler(choices, evaluateOn, signal);
  }

  if (!watch) return evaluate();
  const { rerunOnChange } = await import("../watch.ts");
  return rerunOnChange(input, evaluate).finally(() =>
    Promise.all([...engines.values()].map((each) => each.close())),
  );
}
