// The native compiler does not show what it asks of the disk, so it cannot trace its own imports.
// The bundled compiler does that for it in a process of its own, while the question that found the
// index missing is answered from the whole program.
import { spawn } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { attempt, remove } from "../../../compiler/cache/folder.ts";
import { MAPPER_KEY } from "../../../compiler/content-mapper.ts";
import type { ImportGraph } from "../../../compiler/import-graph.ts";
import type { Compiler, Installation } from "../../../compiler/seam.ts";
import { stat } from "../../../paths.ts";
import { isTypeScript, mayHoldJsx } from "../../source/kind.ts";
import { refreshOutline } from "./outlines.ts";
import { storeFile } from "./store.ts";
import {
  adoptGraph,
  forgetState,
  type IndexState,
  inputsOf,
  openState,
  saveState,
  skeletonOf,
} from "./update.ts";

export interface IndexOrder {
  installation: Installation;
  configFile: string;
  /** A folder that keeps other builds from starting, to be removed when this one is done. */
  lock: string;
}

/** How long an unfinished or failed build keeps another from starting. */
const RETRY_AFTER_MS = 60_000;

export function orderIndex(compiler: Compiler, configFile: string, state: IndexState): void {
  const file = storeFile(state.project.key);
  if (!file) return;

  const lock = `${file}.tmp`;
  const installation = { version: compiler.version, directory: compiler.directory };
  const order: IndexOrder = { installation, configFile, lock };
  attempt(() => {
    if (Date.now() - (stat(lock)?.mtimeMs ?? 0) > RETRY_AFTER_MS) remove(lock);
    // This throws while another process is building the same index.
    mkdirSync(lock, { mode: 0o700 });
    const args = [join(__dirname, "build-index.js"), JSON.stringify(order)];
    const child = spawn(process.execPath, args, {
      cwd: __dirname,
      detached: true,
      stdio: "ignore",
      windowsHide: true,
    });
    child.on("error", () => {}).unref();
  });
}

/** Stores the index of `compiler`'s project, as `tracer` traces it. */
export function buildIndex(compiler: Compiler, tracer: Compiler, configFile: string): void {
  const config = compiler.readConfig(configFile);
  const inputs = inputsOf(compiler, config);
  const state = openState(compiler, config);
  const isTracersLibrary = (file: string): boolean =>
    file.startsWith(`${tracer.libraryDirectory}/`);
  const textOf = (file: string): string | undefined =>
    isTracersLibrary(file) ? "" : asNativeReadsIt(file, skeletonOf(tracer, state, file));
  const read = tracer.readConfig(configFile);
  // The native compiler reads no components.
  const options = { ...read.options, [MAPPER_KEY]: undefined };
  const tracerConfig = { ...read, options, files: config.files };
  const traced = tracer.traceImports?.(tracerConfig, textOf) as ImportGraph;

  const program = compiler.createProgram({ config, roots: config.files });
  const libraries = program.files().filter(program.isLibrary);
  const others = program.files().filter((file) => !program.isLibrary(file));
  program.dispose();
  for (const file of libraries) refreshOutline(tracer, config, state.libraries, file);

  const agrees =
    others.join("\n") === traced.files.filter((file) => !isTracersLibrary(file)).join("\n");
  adoptGraph(state, withLibraries(traced, isTracersLibrary, libraries), inputs);
  state.project.unusable = !agrees;
  saveState(state);
  forgetState(state);
}

/**
 * Changes a text so that the classic compiler traces the imports that the native one would. Only
 * the classic one imports the JSX runtime into files that cannot hold JSX.
 * See `collectExternalModuleReferences` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/program.ts
 */
function asNativeReadsIt(file: string, text: string | undefined): string | undefined {
  const hasNoJsx = text !== undefined && isTypeScript(file) && !mayHoldJsx(file);
  return hasNoJsx ? `/** @jsxRuntime classic */\n${text}` : text;
}

/** A graph in which other libraries take the place of those that `isReplaced` picks. */
function withLibraries(
  graph: ImportGraph,
  isReplaced: (file: string) => boolean,
  libraries: readonly string[],
): ImportGraph {
  const kept = [...graph.files.keys()].filter((old) => !isReplaced(graph.files[old] as string));
  const numbers = new Map(kept.map((old, position) => [old, libraries.length + position]));
  const renumber = (old: number): number[] =>
    numbers.has(old) ? [numbers.get(old) as number] : [];
  const rows = <Row>(old: Row[], blank: Row, change: (row: Row) => Row): Row[] => [
    ...libraries.map(() => blank),
    ...kept.map((number) => change(old[number] as Row)),
  ];

  return {
    files: [...libraries, ...kept.map((old) => graph.files[old] as string)],
    parents: rows(graph.parents, -1, (parent) => numbers.get(parent) ?? -1),
    references: rows(graph.references, [], (targets) => targets.flatMap(renumber)),
    imports: rows(graph.imports, [], (row) =>
      row.flatMap(([specifier, old]) => renumber(old).map((target) => [specifier, target])),
    ),
    lookups: graph.lookups,
  };
}
