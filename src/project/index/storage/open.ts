import type { Compiler, Config, Program } from "../../../compiler/seam.ts";
import { orderIndex } from "./background.ts";
import {
  adoptGraph,
  forgetState,
  indexOf,
  inputsOf,
  openState,
  type ProjectIndex,
  saveState,
  skeletonOf,
  verifiedGraph,
} from "./update.ts";

/** Past this many edited files, the native compiler loads the whole program sooner. */
const MOST_NATIVE_EDITS = 20;

/** Below this many files, the native compiler gains too little from an index to build one. */
const FEWEST_NATIVE_FILES = 200;

export interface OpenedIndex {
  /** Undefined where the whole program must be loaded. */
  index: ProjectIndex | undefined;
  /** To be told of a whole program that was loaded for lack of an index. */
  onWholeProgram?(program: Program): void;
}

/** The index of a config's program, checked against the disk and brought up to date. */
export function openIndex(compiler: Compiler, config: Config): OpenedIndex {
  const { traceImports } = compiler;
  const state = openState(compiler, config);
  const inputs = inputsOf(compiler, config);
  let graph = verifiedGraph(compiler, state, inputs, traceImports ? undefined : MOST_NATIVE_EDITS);

  if (!graph && traceImports) {
    graph = traceImports(config, (file) => skeletonOf(compiler, state, file));
    adoptGraph(state, graph, inputs);
  }
  if (graph) {
    saveState(state);
    return { index: state.project.unusable ? undefined : indexOf(state, graph) };
  }

  forgetState(state);
  return {
    index: undefined,
    onWholeProgram(program) {
      const isLarge = program.files().length >= FEWEST_NATIVE_FILES;
      if (config.file && isLarge) orderIndex(compiler, config.file, state);
    },
  };
}
