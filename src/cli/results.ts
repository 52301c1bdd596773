import type { Choice } from "../compiler/find/resolve.ts";
import { toFailure } from "../errors.ts";
import type { Answer, Progress } from "../evaluate/evaluate.job.ts";
import type { Item } from "../evaluate/format.ts";
import {
  escapeControls,
  isTerminal,
  painter,
  remark,
  unpainted,
  write,
} from "../output/terminal.ts";
import { displayPath } from "../paths.ts";

/** Does the work on each compiler in turn, reports those that fail, and returns the exit code. */
export async function onEachCompiler(
  choices: readonly Choice[],
  work: (choice: Choice, label: string) => Promise<void>,
  signal?: AbortSignal,
): Promise<number> {
  let exit = 0;
  for (const choice of choices) {
    const label = choices.length > 1 ? `${choice.version}: ` : "";
    try {
      await work(choice, label);
    } catch (error) {
      if (signal?.aborted) return 1;
      if (label) remark(`${label}failed`);
      exit = Math.max(exit, (await import("../output/render.ts")).report(toFailure(error)));
    }
  }
  return exit;
}

/** A listener that says which config an evaluation uses, and why. */
export function tellConfig(reason: string): (progress: Progress) => void {
  return (progress) => {
    if ("config" in progress)
      remark(`config: ${progress.config ? displayPath(progress.config) : "defaults"} (${reason})`);
  };
}

/** Prints a result on stdout, with `label` before each item. */
export async function printItems(items: readonly Item[], label = ""): Promise<void> {
  const paint = painter("stdout");
  const { highlight } =
    paint === unpainted
      ? { highlight: (text: string) => text }
      : await import("../output/render.ts");
  // A pipe gets a string exactly; a terminal must not be steered by one.
  const safe = isTerminal("stdout") ? escapeControls : (text: string) => text;
  const lines = items.map(
    ({ text, raw }) => `${label}${raw ? safe(text) : highlight(safe(text), paint)}\n`,
  );
  write("stdout", lines.join(""));
  const depth = items.find((item) => item.stoppedAt !== undefined)?.stoppedAt;
  if (depth)
    remark(`The type has no end in sight, and is shown by name below depth ${depth}. See --depth.`);
}

export function printStats(
  { instantiations, types, milliseconds, memory }: Answer,
  label = "",
): void {
  const figures = [
    `instantiations: ${instantiations}`,
    `types: ${types}`,
    `time: ${Math.round(milliseconds)} ms`,
  ];
  if (memory) figures.push(`memory: ${Math.round(memory / 2 ** 20)} MiB`);
  remark(label + figures.join(", "));
}
