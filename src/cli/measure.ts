import type { Installation } from "../compiler/seam.ts";
import { DtsrError } from "../errors.ts";
import { type Engine, startEngine } from "../jobs.ts";
import type { Output, Progress } from "../measure/profile.job.ts";
import { painter, progressLine, remark } from "../output/terminal.ts";
import { absolute, displayPath, stat } from "../paths.ts";
import { nearestConfigFile } from "../project/config-file.ts";

/** The tsconfig that an argument means; without one, the nearest. */
export function configFor(given: string | undefined): string {
  const path = absolute(given ?? nearestConfigFile(".") ?? ".");
  const file = stat(path)?.isDirectory() ? absolute(path, "tsconfig.json") : path;
  if (stat(file)?.isFile()) return file;
  const hint = "Name a folder that holds a tsconfig.json, or a config file.";
  throw new DtsrError("usage", `cannot find ${displayPath(file)}`, hint);
}

/** A project as its user would name it: by its folder, unless the config has an unusual name. */
export function projectName(file: string): string {
  return displayPath(file.endsWith("/tsconfig.json") ? absolute(file, "..") : file);
}

/** `projectName` for use in a sentence. */
export function spokenName(file: string): string {
  return projectName(file) === "." ? "the project" : projectName(file);
}

async function inNewEngine<Result>(
  compiler: Installation,
  use: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  const engine = startEngine(compiler);
  return use(engine).finally(() => engine.close());
}

/** The config and those that it references, less any that has no files. Throws if none is left. */
export async function projectsIn(compiler: Installation, file: string): Promise<string[]> {
  const found = await inNewEngine(compiler, (engine) => engine.run("projects", file));
  if (found.length > 0) return found;
  throw new DtsrError(
    "usage",
    `${displayPath(file)} includes no files`,
    'Check its "include" and "files".',
  );
}

/** Checks a project, with progress on a terminal. */
export async function measure(
  compiler: Installation,
  project: string,
  trace: boolean,
): Promise<Output> {
  const line = progressLine();
  const begin = performance.now();
  let latest: Progress | undefined;
  const show = (): void => {
    const seconds = Math.floor((performance.now() - begin) / 1000);
    const place = latest
      ? `, file ${latest.done + 1} of ${latest.all}: ${displayPath(latest.file)}`
      : "";
    line.show(`checking ${spokenName(project)}: ${seconds} s${place}`);
  };
  const onEvent = (progress: Progress): void => {
    latest = progress;
  };
  const timer = setInterval(show, 100);
  show();
  const output = await inNewEngine(compiler, (engine) =>
    engine.run("profile", { project, trace }, { onEvent }),
  ).finally(() => {
    clearInterval(timer);
    line.clear();
  });
  if (output.errors > 0) {
    const errors = output.errors === 1 ? "a compile error" : `${output.errors} compile errors`;
    remark(
      `${spokenName(project)} has ${errors} on TypeScript ${compiler.version}, which can change these figures`,
    );
  }
  return output;
}

export const grouped = (count: number): string => Math.round(count).toLocaleString("en-US");

/** Rows under a bold heading row. The columns in `figures` are aligned to the right. */
export function table(rows: readonly string[][], figures: (column: number) => boolean): string {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const pad = (cell: string, column: number): string =>
    cell[figures(column) ? "padStart" : "padEnd"](widthOf(column));
  const [heading = "", ...lines] = rows.map((row) => row.map(pad).join("  ").trimEnd());
  return [painter("stdout")("bold", heading), ...lines, ""].join("\n");
}
