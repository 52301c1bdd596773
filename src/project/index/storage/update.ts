import { type ImportGraph, stillHolds } from "../../../compiler/import-graph.ts";
import type { Compiler, Config } from "../../../compiler/seam.ts";
import { crc32 } from "../../../crc32.ts";
import { projectsOf } from "../../config.ts";
import { isJson } from "../../source/kind.ts";
import { peekSource } from "../../source/read.ts";
import { isCurrent, type Outlined, type Outlines, outlineIn, refreshOutline } from "./outlines.ts";
import { readStoredIndex, type Stored, writeStored } from "./store.ts";

/** What a project's whole program consists of, as the disk is now. */
export interface ProjectIndex {
  graph: ImportGraph;
  /** The position of each file in `graph.files`. */
  numbers: ReadonlyMap<string, number>;
  /** The outline of a file of the graph. */
  outlined(file: string): Outlined;
  /** A file's stamp, unless it is outside the graph or too young to be trusted. */
  stampOf(file: string): string | undefined;
}

/** A project's stored index together with that of its compiler's libraries. */
export interface IndexState {
  project: Stored;
  libraries: Stored;
  libraryDirectory: string;
  config: Config;
}

/** The indexes that this process has opened, oldest first. */
const opened = new Map<string, Stored>();
const MOST_OPENED = 16;

export function openState(compiler: Compiler, config: Config): IndexState {
  const { version, libraryDirectory } = compiler;
  // Without a config file, the first root tells one project from another.
  const place = config.file ?? config.files[0];
  const options = { ...config.options, configFile: undefined };
  return {
    project: open(JSON.stringify([version, libraryDirectory, place, options])),
    libraries: open(JSON.stringify([version, libraryDirectory])),
    libraryDirectory,
    config,
  };
}

function open(key: string): Stored {
  const stored = opened.get(key) ?? readStoredIndex(key);
  opened.delete(key);
  opened.set(key, stored);
  if (opened.size > MOST_OPENED) opened.delete(opened.keys().next().value as string);
  return stored;
}

/** Makes the next `openState` read the cache again, which another process may have filled. */
export function forgetState({ project, libraries }: IndexState): void {
  opened.delete(project.key);
  opened.delete(libraries.key);
}

export function saveState({ project, libraries }: IndexState): void {
  writeStored(libraries);
  writeStored(project);
}

function outlinesFor(state: IndexState, file: string): Outlines {
  return file.startsWith(`${state.libraryDirectory}/`) ? state.libraries : state.project;
}

export function indexOf(state: IndexState, graph: ImportGraph): ProjectIndex {
  return {
    graph,
    numbers: new Map(graph.files.map((file, number) => [file, number])),
    outlined: (file) => outlinesFor(state, file).files.get(file) as Outlined,
    stampOf: (file) => outlinesFor(state, file).files.get(file)?.stamp || undefined,
  };
}

/** A checksum of what a graph depends on that neither its key nor its lookups cover. */
export function inputsOf(compiler: Compiler, config: Config): number {
  const projects = [...projectsOf(config, (file) => compiler.readConfig(file))];
  return crc32(JSON.stringify(projects.map(({ file, files, options }) => [file, files, options])));
}

/**
 * Brings the outlines of a stored graph up to date, and returns the graph if it still holds.
 * It gives up where more than `mostEdits` files have changed.
 */
export function verifiedGraph(
  compiler: Compiler,
  state: IndexState,
  inputs: number,
  mostEdits = Number.POSITIVE_INFINITY,
): ImportGraph | undefined {
  const { graph } = state.project;
  let edits = 0;

  function loadsTheSame(file: string): boolean {
    const outlines = outlinesFor(state, file);
    if (isCurrent(outlines, file)) return true;

    const before = outlines.files.get(file);
    const now = before && refreshOutline(compiler, state.config, outlines, file);
    if (!now) return false;
    if (now === before || isJson(file)) return true;
    const { skeleton } = outlineIn(now);
    return (
      ++edits <= mostEdits && skeleton !== undefined && skeleton === outlineIn(before).skeleton
    );
  }

  const holds =
    state.project.inputs === inputs &&
    graph?.lookups.every(stillHolds) &&
    graph.files.every(loadsTheSame);
  // An outline may be newer than the graph by now, so a graph that failed must not be kept.
  if (!holds) state.project.graph = undefined;
  return state.project.graph;
}

/** The text from which a file's imports are traced. Only a changed file is parsed for it. */
export function skeletonOf(
  compiler: Compiler,
  state: IndexState,
  file: string,
): string | undefined {
  const { config } = state;
  const outlined = refreshOutline(compiler, config, outlinesFor(state, file), file);
  if (!outlined) return undefined;
  return (
    outlineIn(outlined).skeleton ?? compiler.mapFile?.(file, config)?.text ?? peekSource(file)?.text
  );
}

/** Stores a graph that was just traced, and drops the outlines of files that have left it. */
export function adoptGraph({ project }: IndexState, graph: ImportGraph, inputs: number): void {
  const files = new Set(graph.files);
  for (const file of project.files.keys()) if (!files.has(file)) project.files.delete(file);
  Object.assign(project, { graph, inputs, changed: true });
}
