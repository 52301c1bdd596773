// What `dtsr stats` and `dtsr trace` have in common.
import type { Installation } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { type Engine, startEngine } from "../jobs.ts";
import type { Output, ProfileProgress, ProfileSubject } from "../measure/profile.job.ts";
import { painter, progressLine, remark } from "../output/terminal.ts";
import { absolute, displayPath, stat } from "../paths.ts";
import { CONFIG_NAMES, nearestConfigFile } from "../project/config-file.ts";

const PROGRESS_INTERVAL_MS = 100;

/** The config file that an argument means. Without an argument, it is the nearest. */
export function configFor(given: string | undefined): string {
  const path = absolute(given ?? nearestConfigFile(".") ?? ".");
  const isFolder = stat(path)?.isDirectory();
  const candidates = isFolder ? CONFIG_NAMES.map((name) => absolute(path, name)) : [path];
  const file = candidates.find((candidate) => stat(candidate)?.isFile());
  if (file) return file;

  const hint = "Name a folder that holds a tsconfig.json, or a config file.";
  throw new DtsrError("usage", `cannot find ${displayPath(candidates[0] ?? path)}`, hint);
}

/** A project as its user would name it: by its folder, unless the config has an unusual name. */
export function projectName(file: string): string {
  return displayPath(file.endsWith("/tsconfig.json") ? absolute(file, "..") : file);
}

/** What is measured, as a sentence names it. */
export function subjectName(request: ProfileSubject): string {
  if ("source" in request) {
    const { file, source } = request.source;
    return file ?? source?.name ?? "the expression";
  }
  const name = projectName(request.project);
  return name === "." ? "the project" : name;
}

async function inNewEngine<Result>(
  compiler: Installation,
  use: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  const engine = startEngine(compiler);
  return use(engine).finally(() => engine.close());
}

/** The config and those that it references, if they have files. Throws if none has. */
export async function projectsIn(compiler: Installation, file: string): Promise<string[]> {
  const projects = await inNewEngine(compiler, (engine) => engine.run("projects", file));
  if (projects.length > 0) return projects;

  const hint = 'Check its "include" and "files".';
  throw new DtsrError("usage", `${displayPath(file)} includes no files`, hint);
}

/** Checks a project or a source. Shows progress on a terminal, and warns of compile errors. */
export async function measure(compiler: Installation, request: ProfileSubject): Promise<Output> {
  const name = subjectName(request);
  const progress = showProgress(name);
  const output = await inNewEngine(compiler, (engine) =>
    engine.run("profile", request, { onEvent: progress.update }),
  ).finally(progress.stop);

  if (output.errors > 0) {
    const errors = output.errors === 1 ? "a compile error" : `${output.errors} compile errors`;
    const where = `on TypeScript ${compiler.version}`;
    remark(`${name} has ${errors} ${where}, which can change these figures`);
  }
  return output;
}

function showProgress(name: string): { update(progress: ProfileProgress): void; stop(): void } {
  const line = progressLine();
  const begin = performance.now();
  let place = "";

  function show(): void {
    const seconds = Math.floor((performance.now() - begin) / 1000);
    line.show(`checking ${name}: ${seconds} s${place}`);
  }
  const timer = setInterval(show, PROGRESS_INTERVAL_MS);
  show();

  return {
    update({ file, done, all }) {
      place = `, file ${done + 1} of ${all}: ${displayPath(file)}`;
    },
    stop() {
      clearInterval(timer);
      line.clear();
    },
  };
}

/** A whole number with its thousands separated: `12,345`. */
export function formatCount(count: number): string {
  return Math.round(count).toLocaleString("en-US");
}

/** Rows in aligned columns. The first row is the heading, and figures are aligned to the right. */
export function formatTable(
  rows: readonly string[][],
  holdsFigures: (column: number) => boolean,
): string {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    holdsFigures(column) ? cell.padStart(widthOf(column)) : cell.padEnd(widthOf(column));

  const [heading = "", ...lines] = rows.map((row) => row.map(pad).join("  ").trimEnd());
  return [painter("stdout")("bold", heading), ...lines, ""].join("\n");
}
