import { type HotSpot, type HotSpots, RESOLUTION_MS } from "../measure/hot-spots.ts";
import { renderPlace } from "../output/render.ts";
import { escapeControls } from "../output/terminal.ts";
import { displayPath } from "../paths.ts";
import { formatCount, formatTable } from "./measure.ts";

/** How many characters of an expression or a type are shown. */
const EXCERPT_LENGTH = 60;

const LIBRARIES = "(the compiler's libraries, which skipLibCheck leaves out)";

export interface TraceReport extends HotSpots {
  /** What was checked, as a sentence names it. */
  subject: string;
  typescript: string;
  checkMs: number;
  instantiations: number;
  /** The path of the trace file. */
  trace: string;
}

export function traceAsText(report: TraceReport): string {
  const { subject, typescript, checkMs, instantiations, files, expressions, types } = report;
  const figures = `${formatTime(checkMs)} and ${formatCount(instantiations)} instantiations`;
  const fileRows = files.map(({ milliseconds, file }) => [
    formatTime(milliseconds),
    file ? escapeControls(displayPath(file)) : LIBRARIES,
  ]);
  const hasHotSpots = expressions.length + types.length > 0;
  const trace = escapeControls(displayPath(report.trace));

  return [
    `Checking ${escapeControls(subject)} on TypeScript ${typescript} took ${figures}.\n`,
    ...section("hottest files", fileRows),
    ...section("hottest expressions", expressions.map(hotSpotRow)),
    ...section("hottest types", types.map(hotSpotRow)),
    ...(hasHotSpots ? [] : [`No expression or type took ${RESOLUTION_MS} ms or more.\n`]),
    `Open ${trace} in https://ui.perfetto.dev to see the timeline.\n`,
  ].join("\n");
}

export function traceAsJson(report: TraceReport): string {
  const toJson = ({ milliseconds, location: { file, line, column }, text }: HotSpot) => ({
    file: displayPath(file),
    line,
    column,
    text,
    milliseconds: Math.round(milliseconds),
  });

  const json = {
    typescript: report.typescript,
    checkMs: Math.round(report.checkMs),
    instantiations: report.instantiations,
    files: report.files.map(({ file, milliseconds }) => ({
      file: file ? displayPath(file) : null,
      milliseconds: Math.round(milliseconds),
    })),
    expressions: report.expressions.map(toJson),
    types: report.types.map(toJson),
    trace: displayPath(report.trace),
  };
  return `${JSON.stringify(json, undefined, 2)}\n`;
}

function section(heading: string, rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return [formatTable([["time", heading], ...rows], (column) => column === 0)];
}

function hotSpotRow({ milliseconds, location, text }: HotSpot): string[] {
  const line = text.replace(/\s+/g, " ");
  const excerpt = line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH - 3)}...` : line;
  return [formatTime(milliseconds), renderPlace(location), escapeControls(excerpt)];
}

function formatTime(milliseconds: number): string {
  return `${formatCount(milliseconds)} ms`;
}
