import { append } from "../../../lists.ts";
import { canonical } from "../../../types/tree/compare.ts";
import { layOut } from "../../../types/tree/layout.ts";
import { parse } from "../../../types/tree/parse.ts";
import type { Tree } from "../../../types/tree/tree.ts";
import { WIDTH } from "./propose.ts";

/** How many equal lines are shown around each change. */
const CONTEXT = 2;

const MOST_ROWS = 40;

interface DiffLine {
  sign: "+" | "-" | " ";
  text: string;
  /** Equal for lines that differ only in spelling. */
  key: string;
}

/** How a type differs from its snapshot: both whole if they are short, and otherwise as a diff. */
export function differenceRows(actual: Tree, expected: string): string[] {
  const now = layOut(actual, WIDTH).split("\n");
  const stored = linesOfSnapshot(expected);
  if (now.length === 1 && stored.length === 1) {
    return [`actual:   ${now[0]}`, `expected: ${stored[0]}`];
  }

  const lines = withoutMoves(compareLines(stored, now));
  const isNearChange = (at: number): boolean =>
    lines.slice(Math.max(0, at - CONTEXT), at + CONTEXT + 1).some(({ sign }) => sign !== " ");
  const shown = [...lines.entries()].filter(([at]) => isNearChange(at));
  const rows = shown.flatMap(([at, { sign, text }], index) => [
    ...(index > 0 && shown[index - 1]?.[0] !== at - 1 ? ["  …"] : []),
    `${sign} ${text}`,
  ]);

  const rest = rows.length > MOST_ROWS ? [`… and ${rows.length - MOST_ROWS} more lines`] : [];
  return ["(- snapshot, + actual)", ...rows.slice(0, MOST_ROWS), ...rest];
}

function compareLines(before: string[], after: string[]): DiffLine[] {
  const { diffArrays } = require("diff") as typeof import("diff");
  const lineOf = (text: string) => ({ text, key: canonical(text.replace(/[;,]$/, "")) });
  const changes = diffArrays(before.map(lineOf), after.map(lineOf), {
    comparator: (a, b) => a.key === b.key,
  });
  return changes.flatMap(({ value, added, removed }) => {
    const sign = (added && "+") || (removed && "-") || " ";
    return value.map((line) => ({ ...line, sign }));
  });
}

/** The order of members does not count, so a line that has only moved is no change. */
function withoutMoves(lines: readonly DiffLine[]): readonly DiffLine[] {
  const removed = new Map<string, DiffLine[]>();
  for (const line of lines) if (line.sign === "-") append(removed, line.key, line);

  const gone = new Set<DiffLine>();
  const settled = lines.map((line): DiffLine => {
    const earlier = line.sign === "+" ? removed.get(line.key)?.pop() : undefined;
    if (!earlier) return line;
    gone.add(earlier);
    return { ...line, sign: " " };
  });

  const rest = settled.filter((line) => !gone.has(line));
  // If nothing else differs, then a line has moved to another object or within a tuple.
  return rest.some(({ sign }) => sign !== " ") ? rest : lines;
}

/** A snapshot's lines without the indentation of the test. One long line is laid out. */
function linesOfSnapshot(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
  if (lines.length <= 1) return layOut(parse(text.trim()), WIDTH).split("\n");

  const indentation = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indentation));
}
