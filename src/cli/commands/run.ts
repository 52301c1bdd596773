import { version } from "../../../package.json";
import { startEngine } from "../../engine/engine.ts";
import { DtsrError, toFailure } from "../../errors.ts";
import type { Progress, Request, run } from "../../evaluate/evaluate.job.ts";
import type { Format } from "../../evaluate/format.ts";
import { surroundingsOf } from "../../evaluate/input.ts";
import { displayPath } from "../../paths.ts";
import { type InputFlags, readInput, takingInput } from "../input.ts";
import { chooseCompilers, createCommand, wholeNumber } from "../options.ts";
import { printItems, printStats, terminalWidth } from "../results.ts";
import { remark } from "../terminal.ts";

type Flags = InputFlags & Omit<Format, "width"> & Partial<Record<"pretty" | "check" | "stats" | "watch", boolean>>;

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
  const command = takingInput(createCommand("dtsr"))
    .description("Runs a TypeScript type: evaluates Main<[...args]> and prints it.")
    .option("--check", "fail on every error in your files, not only those behind the result")
    .option("--raw", "print a string without quotes or escapes")
    .option("--json", "print the result as JSON")
    .option("--each", "print a union's members, one a line")
    .option("--expand", "open aliases, interfaces and intersections")
    .option("--depth <levels>", "expand only this deep", wholeNumber(1))
    .option("--pretty", "break long types over lines")
    .option("--stats", "report the evaluation's cost on stderr")
    .option("-w, --watch", "evaluate again when a file changes")
    .version(`dtsr v${version}`, "-v, --version", "show the version")
    .addHelpText("after", MORE_HELP)
    .parse(argv, { from: "user" });
  const flags = command.opts<Flags>();
  const { raw, json, each, depth, check, stats, timeout, verbose, watch } = flags;
  const input = await readInput(command);
  if (watch && input.source) throw new DtsrError("usage", `--watch needs a file, and ${input.source.name} is none`);
  const { home, reason } = surroundingsOf(input);
  const choices = await chooseCompilers(flags.typescript, home, verbose);
  const width = flags.pretty ? terminalWidth() : undefined;
  const format = { raw, json, each, expand: flags.expand || depth !== undefined, depth, width };
  const request: Request = { input, format, check, stats, report: verbose || watch };

  const engines = new Map(watch ? choices.map((choice) => [choice, startEngine(choice)]) : []);
  async function evaluate(onFiles?: (files: string[]) => void, signal?: AbortSignal): Promise<number> {
    let exit = 0;
    const onEvent = (progress: Progress): void => {
      if ("files" in progress) onFiles?.(progress.files);
      else if (verbose) remark(`config: ${progress.config ? displayPath(progress.config) : "defaults"} (${reason})`);
    };
    for (const choice of choices) {
      const label = choices.length > 1 ? `${choice.version}: ` : "";
      const engine = engines.get(choice) ?? startEngine(choice);
      try {
        const answer = await engine.run<typeof run>("evaluate", request, { onEvent, timeout, signal });
        await printItems(answer.items, label);
        if (stats) printStats(answer, label);
      } catch (error) {
        if (signal?.aborted) return 1;
        if (label) remark(`${label}failed`);
        exit = Math.max(exit, (await import("../render.ts")).report(toFailure(error)));
      } finally {
        if (!watch) await engine.close();
      }
    }
    return exit;
  }

  if (!watch) return evaluate();
  const { rerunOnChange } = await import("../watch.ts");
  return rerunOnChange(input, evaluate).finally(() => Promise.all([...engines.values()].map((each) => each.close())));
}
