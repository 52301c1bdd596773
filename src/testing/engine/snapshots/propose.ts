import type { Node } from "../../../compiler/syntax.ts";
import { escapeTemplate, quote } from "../../../quote.ts";
import { fingerprint, type Snapshot } from "../../model/snapshot.ts";
import { invalid, type Outcome, type Written } from "../matchers/matcher.ts";
import type { Instrumented } from "../source.ts";

/** A snapshot longer than this is broken over lines. */
export const WIDTH = 80;

export const UPDATE_HINT = "If that is right, rewrite it with --update.";

const fingerprints = new WeakMap<Instrumented, string>();

/** A snapshot that takes the place of a node or a range, or goes in before an offset. */
export function propose(
  source: Instrumented,
  at: Node | { start: number; end: number } | number,
  state: Snapshot["state"],
  value: Snapshot["value"],
): Snapshot {
  const basis = fingerprints.get(source) ?? fingerprint(source.original);
  fingerprints.set(source, basis);

  const [from, to] =
    typeof at === "number" ? [at, at] : ["start" in at ? at.start : at.getStart(), at.end];
  const start = source.toOriginal(from);
  const end = from === to ? start : source.toOriginal(to - 1) + 1;
  return { start, end, basis, state, value };
}

/** The outcome of a matcher that is given nothing. It fails until `value` has been written. */
export function empty(
  { node, name, negated }: Written,
  source: Instrumented,
  value: Snapshot["value"],
  found: string,
): Outcome {
  if (negated) return invalid(`after .not, ${name.text} needs an argument`);

  const hint = "Fill it in with a run outside CI, or with --update.";
  return {
    ...invalid(`${name.text}() is empty, so it checks nothing\n  ${found}\n  ${hint}`),
    snapshot: propose(source, node.end - 1, "missing", value),
  };
}

/** Lines between two brackets, indented below the line of `at`, in the file's own style. */
export function block(
  { text }: Instrumented,
  at: Node,
  open: string,
  lines: readonly string[],
  close: string,
): string {
  const newLine = /\r\n|\r|\n/.exec(text)?.[0] ?? "\n";
  const before = text.slice(0, at.getStart());
  const lineStart = Math.max(before.lastIndexOf("\n"), before.lastIndexOf("\r")) + 1;
  const margin = /^[ \t]*/.exec(before.slice(lineStart))?.[0] ?? "";
  const step = /^\t/m.test(text) ? "\t" : "  ";
  const inner = lines.map(
    (line) => margin + step + line.replace(/^( {2})+/, (all) => step.repeat(all.length / 2)),
  );
  return [open, ...inner, margin + close].join(newLine);
}

/** A string literal, in the quotes that need the fewest escapes. */
export function literal(text: string): string {
  if (!text.includes('"')) return quote(text);
  if (text.includes("'")) return `\`${escapeTemplate(text)}\``;
  return `'${quote(text)
    .slice(1, -1)
    .replace(/\\(.)/g, (pair, escaped) => (escaped === '"' ? escaped : pair))}'`;
}
