import type { Diagnostic, Failure, Location } from "../errors.ts";
import { displayPath } from "../paths.ts";
import { escapeCommands } from "../quote.ts";
import { tokenize } from "../types/tree/parse.ts";
import { escapeControls, escapeLine, type Paint, painter, unpainted, write } from "./terminal.ts";

/** How much of a long line a code frame shows on either side of the place. */
const CONTEXT = 70;

/** East Asian scripts and emoji, which take two columns of a terminal. */
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;

const KEYWORDS = new Set(
  `any bigint boolean extends infer keyof never new null number object readonly string symbol typeof
  undefined unknown void`.split(/\s+/),
);

/** `file:line:column`. */
export function renderPlace(place: Pick<Location, "file" | "line" | "column">): string {
  return `${escapeLine(displayPath(place.file))}:${place.line}:${place.column}`;
}

/** The line of a place, numbered, and a second line that marks the place. */
export function renderFrame({ line, column, length, lineText }: Location, paint: Paint): string {
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT);
  const shown = (from: number, to: number): string =>
    escapeControls(lineText.slice(Math.max(0, from), to)).replaceAll("\t", "  ");

  const before = (start > CONTEXT ? "..." : "") + shown(start - CONTEXT, start);
  const marked = shown(start, end);
  const after = shown(end, end + CONTEXT) + (lineText.length > end + CONTEXT ? "..." : "");

  const gutter = (text: string): string =>
    paint("dim", `  ${text.padStart(String(line).length)} |`);
  const indent = " ".repeat(widthOf(before));
  const marks = paint("red", "^".repeat(Math.max(1, widthOf(marked))));
  return `${gutter(String(line))} ${before}${marked}${after}\n${gutter("")} ${indent}${marks}`;
}

/** The columns that a text takes in a terminal. Combining marks take none. */
function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(WIDE, "  ")].length;
}

export function renderDiagnostic({ message, code, location }: Diagnostic, paint: Paint): string {
  const [first, ...reasons] = escapeControls(message).split("\n");
  const suffix = code ? paint("dim", ` (TS${code})`) : "";
  const lines = [`${paint("red", "error")}: ${first}${suffix}`, ...reasons];
  if (location) {
    lines.push(`  ${paint("cyan", renderPlace(location))}`, renderFrame(location, paint));
  }
  return escapeCommands(lines.join("\n"));
}

export function renderFailure({ diagnostics, hint }: Failure, paint: Paint): string {
  const body = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, paint)).join("\n\n");
  return hint ? `${body}\n${escapeCommands(escapeControls(hint)).replace(/^/gm, "  ")}` : body;
}

/** Shows a failure on stderr, and returns its exit code. */
export function report(failure: Failure): number {
  write("stderr", `${renderFailure(failure, painter("stderr"))}\n`);
  return failure.kind === "usage" ? 2 : 1;
}

/** A printed type in colours. */
export function highlight(type: string, paint: Paint): string {
  if (paint === unpainted) return type;
  const painted = tokenize(type).map(({ kind, text }) => {
    if (kind === "string" || kind === "template") return paint("green", text);
    if (kind === "number" || text === "true" || text === "false") return paint("yellow", text);
    if (kind === "comment") return paint("dim", text);
    return KEYWORDS.has(text) ? paint("blue", text) : text;
  });
  return painted.join("");
}
