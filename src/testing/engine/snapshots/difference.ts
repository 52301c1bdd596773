import { layOut } from "../../../types/tree/layout.ts";
import { parse } from "../../../types/tree/parse.ts";
import type { Tree } from "../../../types/tree/tree.ts";
import { WIDTH } from "./propose.ts";

/** How many equal lines are shown around each change. */
const CONTEXT = 2;

const MOST_ROWS = 40;

/** How a type differs from its snapshot: both whole if they are short, and otherwise as a diff. */
export function differenceRows(actual: Tree, expected: string): string[] {
  const now = layOut(actual, WIDTH).split("\n");
  const stored = linesOfSnapshot(expected);
  if (now.length === 1 && stored.length === 1) {
    return [`actual:   ${now[0]}`, `expected: ${stored[0]}`];
  }

  const { structuredPatch } = require("diff") as typeof import("diff");
  const [before, after] = [stored, now].map((lines) => `${lines.join("\n")}\n`) as [string, string];
  const { hunks } = structuredPatch("", "", before, after, "", "", {
    context: CONTEXT,
    ignoreWhitespace: true,
  });
  const rows = hunks.flatMap(({ lines }, at) => [
    ...(at > 0 ? ["  …"] : []),
    ...lines.map((line) => `${line[0]} ${line.slice(1)}`),
  ]);

  const rest = rows.length > MOST_ROWS ? [`… and ${rows.length - MOST_ROWS} more lines`] : [];
  return ["(- snapshot, + actual)", ...rows.slice(0, MOST_ROWS), ...rest];
}

/** A snapshot's lines without the indentation of the test. One long line is laid out. */
function linesOfSnapshot(text: string): string[] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== "");
  if (lines.length <= 1) return layOut(parse(text.trim()), WIDTH).split("\n");

  const indentation = Math.min(...lines.map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indentation));
}
