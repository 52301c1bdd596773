import { dirname } from "node:path";
import fc from "fast-check";
import type { Compiler, ProgramRequest } from "../../src/compiler/seam.ts";
import { buildIndex } from "../../src/project/index/storage/background.ts";
import { openIndex } from "../../src/project/index/storage/open.ts";
import { createLoader } from "../../src/project/load.ts";
import { ASKED, answerIn, questionFor } from "./answer.ts";
import { type Exported, exportedNames } from "./names.ts";

export interface Options {
  /** The config file's real path. */
  project: string;
  /** How many names to ask about. By default, all. */
  sample?: number;
  seed: number;
  /** A classic compiler, which builds the index for a native one. */
  tracer: Compiler;
}

export interface Comparison extends Exported {
  indexed: string;
  whole: string;
}

/** How many names one whole program answers. */
const BATCH = 500;

/** Asks for a project's exported names, with the index and in the whole program. */
export function compareAnswers(
  compiler: Compiler,
  { project, sample, seed, tracer }: Options,
): { names: number; comparisons: Iterable<Comparison> } {
  const config = compiler.readConfig(project);
  if (!compiler.traceImports) buildIndex(compiler, tracer, project);
  if (!openIndex(compiler, config).index) throw new Error(`${project} has no usable index`);

  const loader = createLoader(compiler, config);
  const fileAt = (at: number): string => `${dirname(project)}/__dtsr_question_${at}.ts`;
  function requestFor(
    names: readonly Exported[],
  ): ProgramRequest & { overlay: Map<string, string> } {
    const overlay = new Map(names.map((each, at) => [fileAt(at), questionFor(each)]));
    return { config, roots: [...config.files, ...overlay.keys()], overlay };
  }

  function askAlone(name: Exported, usesIndex: boolean): string {
    const request = requestFor([name]);
    const program = usesIndex
      ? loader.createProgram(request, { texts: request.overlay, names: [ASKED] })
      : compiler.createProgram(request);
    const text = answerIn(program, fileAt(0));
    program.dispose();
    return text;
  }

  function* compare(names: readonly Exported[]): Iterable<Comparison> {
    for (let start = 0; start < names.length; start += BATCH) {
      const batch = names.slice(start, start + BATCH);
      const shared = compiler.createProgram(requestFor(batch));
      const wholes = batch.map((_, at) => answerIn(shared, fileAt(at)));
      shared.dispose();

      for (const [at, name] of batch.entries()) {
        const indexed = askAlone(name, true);
        // A checker that has answered other questions may know a type under another alias.
        yield { ...name, indexed, whole: indexed === wholes[at] ? indexed : askAlone(name, false) };
      }
    }
  }

  const names = exportedNames(compiler, config);
  return { names: names.length, comparisons: compare(pick(names, sample, seed)) };
}

/** A fifth of a sample is the project's own names, if it has that many. Packages have far more. */
function pick(names: Exported[], size: number | undefined, seed: number): Exported[] {
  if (size === undefined) return names;

  const take = (among: Exported[], most: number): Exported[] => {
    const length = Math.min(most, among.length);
    const subset = fc.shuffledSubarray(among, { minLength: length, maxLength: length });
    return fc.sample(subset, { seed, numRuns: 1 }).flat();
  };
  const own = take(
    names.filter(({ from = "" }) => from.startsWith(".") && !from.includes("/node_modules/")),
    Math.ceil(size / 5),
  );
  const others = names.filter((each) => !own.includes(each));
  return [...own, ...take(others, size - own.length)];
}
