import type { Diagnostic, Failure, Location } from "../errors.ts";
import { displayPath } from "../paths.ts";
import { tokenize } from "../types/tokens.ts";
import { escapeControls, type Paint, painter, unpainted, write } from "./terminal.ts";

/** How much of a long line a code frame shows on either side of the place. */
const CONTEXT = 70;

/** `file:line:column`. */
export function renderPlace({
  file,
  line,
  column,
}: Pick<Location, "file" | "line" | "column">): string {
  return `${escapeControls(displayPath(file))}:${line}:${column}`;
}

/** The line of a place, numbered, and a second line that marks the place. */
export function renderFrame({ line, column, length, lineText }: Location, paint: Paint): string {
  const show = (text: string): string => escapeControls(text).replaceAll("\t", "  ");
  const start = column - 1;
  const end = start + Math.min(length, CONTEXT);
  const before =
    (start > CONTEXT ? "..." : "") + show(lineText.slice(Math.max(0, start - CONTEXT), start));
  const marked = show(lineText.slice(start, end));
  const after =
    show(lineText.slice(end, end + CONTEXT)) + (lineText.length > end + CONTEXT ? "..." : "");
  const gutter = (text: string): string =>
    paint("dim", `  ${text.padStart(String(line).length)} |`);
  const marks =
    " ".repeat(columns(before)) + paint("red", "^".repeat(Math.max(1, columns(marked))));
  return `${gutter(String(line))} ${before}${marked}${after}\n${gutter("")} ${marks}`;
}

/** The columns that a text takes in a terminal: two for East Asian scripts and emoji, none for combining marks. */
function columns(text: string): number {
  const wide = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/\p{M}/gu, "").replace(wide, "  ")].length;
}

export function renderDiagnostic({ message, code, location }: Diagnostic, paint: Paint): string {
  const [first, ...reasons] = escapeControls(message).split("\n");
  const lines = [
    `${paint("red", "error")}: ${first}${code ? paint("dim", ` (TS${code})`) : ""}`,
    ...reasons,
  ];
  if (location)
    lines.push(`  ${paint("cyan", renderPlace(location))}`, renderFrame(location, paint));
  return lines.join("\n");
}

export function renderFailure({ diagnostics, hint }: Failure, paint: Paint): string {
  const body = diagnostics.map((diagnostic) => renderDiagnostic(diagnostic, paint)).join("\n\n");
  return hint ? `${body}\n${escapeControls(hint).replace(/^/gm, "  ")}` : body;
}

/** Shows a failure on stderr, and returns its exit code. */
export function report(failure: Failure): number {
  write("stderr", `${renderFailure(failure, painter("stderr"))}\n`);
  return failure.kind === "usage" ? 2 : 1;
}

const KEYWORD =
  /^(any|unknown|never|void|undefined|null|string|number|bigint|boolean|symbol|object|readonly|keyof|typeof|extends|infer|new)$/;

/** A printed type in colours. */
export function highlight(type: string, paint: Paint): string {
  if (paint === unpainted) return type;
  const painted = tokenize(type).map(({ kind, text }) => {
    if (kind === "string" || kind === "template") return paint("green", text);
    if (kind === "number" || text === "true" || text === "false") return paint("yellow", text);
    return KEYWORD.test(text) ? paint("blue", text) : text;
  });
  return painted.join("");
}
