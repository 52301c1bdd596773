import type { Choice } from "../compiler/find/resolve.ts";
import { type Diagnostic, toFailure } from "../errors.ts";
import type { Answer } from "../evaluate/evaluate.job.ts";
import type { LoadProgress } from "../evaluate/program/reads.ts";
import type { Surroundings } from "../evaluate/query/input.ts";
import type { Ending } from "../evaluate/solve/action.ts";
import type { Format } from "../evaluate/solve/format.ts";
import {
  escapeControls,
  isTerminal,
  painter,
  remark,
  unpainted,
  write,
} from "../output/terminal.ts";
import { displayPath } from "../paths.ts";

/**
 * Does the work on each compiler in turn, and returns the exit code. With several compilers,
 * `label` names the one whose output it goes before.
 */
export async function onEachCompiler(
  choices: readonly Choice[],
  work: (choice: Choice, label: string) => Promise<number>,
  signal?: AbortSignal,
): Promise<number> {
  let exitCode = 0;
  for (const choice of choices) {
    const label = choices.length > 1 ? `${choice.version}: ` : "";
    try {
      exitCode = Math.max(exitCode, await work(choice, label));
    } catch (error) {
      if (signal?.aborted) return 1;
      const failure = toFailure(error);
      exitCode = Math.max(exitCode, failure.kind === "usage" ? 2 : 1);

      if (label) remark(`${label}failed`);
      const { report } = await import("../output/render.ts");
      report(failure);
    }
  }
  return exitCode;
}

/** A listener that says which config an evaluation uses, and why. */
export function tellConfig({ configFile, reason }: Surroundings): (progress: LoadProgress) => void {
  return (progress) => {
    if (!("config" in progress)) return;
    const { config } = progress;
    const way =
      configFile && config !== configFile ? `found from ${displayPath(configFile)}, ` : "";
    remark(`config: ${config ? displayPath(config) : "defaults"} (${way}${reason})`);
  };
}

/** Prints a result on stdout, with `label` before each item. */
export async function printAnswer(
  { items, warnings, notes }: Answer,
  { json, raw, each }: Format,
  label = "",
): Promise<void> {
  // CI services set FORCE_COLOR for their logs, but a program reads these formats from a pipe.
  const isForProgram = (json || raw || each) && !isTerminal("stdout");
  const paint = isForProgram ? unpainted : painter("stdout");
  const render = paint === unpainted ? undefined : await import("../output/render.ts");
  // A pipe gets a string exactly. A terminal would obey its control characters.
  const mustEscape = isTerminal("stdout");

  const lines = items.map(({ text, raw }) => {
    const safe = mustEscape ? escapeControls(text) : text;
    return `${label}${render && !raw ? render.highlight(safe, paint) : safe}\n`;
  });
  write("stdout", lines.join(""));

  await printCaveats({ warnings, notes });

  const depth = items.find((item) => item.stoppedAt !== undefined)?.stoppedAt;
  if (depth) {
    remark(`The type has no end in sight, and is shown by name below depth ${depth}. See --depth.`);
  }
}

/** Writes the texts of a program's `Exit` as they are, on a terminal too. */
export async function printEnding(
  { stdout, stderr }: Ending,
  answer: Answer,
  label: string,
): Promise<void> {
  // With several compilers, each one's output has to start a line.
  const end = label && !stdout.endsWith("\n") ? "\n" : "";
  write("stdout", label + stdout + end);
  write("stderr", stderr);
  await printCaveats(answer);
}

async function printCaveats({
  warnings,
  notes,
}: Pick<Answer, "warnings" | "notes">): Promise<void> {
  await remarkOn("warning: the result may be wrong.", warnings);
  await printNotes(notes);
}

export function printNotes(notes: readonly Diagnostic[]): Promise<void> {
  return remarkOn("note: the result may depend on this, which tsc does not report.", notes);
}

async function remarkOn(opening: string, diagnostics: readonly Diagnostic[]): Promise<void> {
  for (const { message, location } of diagnostics) {
    const place = location && (await import("../output/render.ts")).renderPlace(location);
    const [summary] = message.split("\n");
    remark(`${opening} ${place ? `${place}: ` : ""}${summary}`);
  }
}

export function printStats(answer: Answer, label = ""): void {
  const { instantiations, types, milliseconds, memory } = answer;
  const figures = [
    `instantiations: ${instantiations}`,
    `types: ${types}`,
    `time: ${Math.round(milliseconds)} ms`,
  ];
  if (memory) figures.push(`memory: ${Math.round(memory / 2 ** 20)} MiB`);
  remark(label + figures.join(", "));
}
