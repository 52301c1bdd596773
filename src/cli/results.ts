import type { Answer } from "../evaluate/evaluate.job.ts";
import type { Item } from "../evaluate/format.ts";
import { harmless, isTerminal, painter, remark, unpainted, write } from "./terminal.ts";

/** Prints a result on stdout, with `label` before each item. */
export async function printItems(items: readonly Item[], label = ""): Promise<void> {
  const paint = painter("stdout");
  const { highlight } = paint === unpainted ? { highlight: (text: string) => text } : await import("./render.ts");
  // A pipe gets a string exactly; a terminal must not be steered by one.
  const safe = isTerminal("stdout") ? harmless : (text: string) => text;
  const lines = items.map(({ text, raw }) => `${label}${raw ? safe(text) : highlight(safe(text), paint)}\n`);
  write("stdout", lines.join(""));
  const depth = items.find((item) => item.stoppedAt !== undefined)?.stoppedAt;
  if (depth) remark(`The type has no end in sight, and is shown by name below depth ${depth}. See --depth.`);
}

export function printStats({ instantiations, types, milliseconds, memory }: Answer, label = ""): void {
  const figures = [`instantiations: ${instantiations}`, `types: ${types}`, `time: ${Math.round(milliseconds)} ms`];
  if (memory) figures.push(`memory: ${Math.round(memory / 2 ** 20)} MiB`);
  remark(label + figures.join(", "));
}

/** The width that `--pretty` fills. */
export function terminalWidth(): number {
  return (isTerminal("stdout") && process.stdout.columns) || Number(process.env.COLUMNS) || 80;
}
