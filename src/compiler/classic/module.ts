import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import type { Edit } from "../../edits.ts";
import { DtsrError } from "../../errors.ts";
import type { Lifting } from "../limits.ts";
import { INTERNALS } from "./internals.ts";
import { COUNTER, liftingLimits, namingLimits } from "./limits.ts";
import { speedups } from "./speedups.ts";

export type TypeScript = typeof ts;

/** How to load a compiler without its limits. */
export interface Lift {
  lifting: Lifting;
  /** The compiler counts its instantiations in the first element, for another thread to read. */
  counter: Float64Array;
}

/** The first member of the object that `createTypeChecker` returns, from 5.0 to 6.x. */
const CHECKER_START = "getNodeCount: () => reduceLeft(";

/**
 * Loads the typescript.js of an installation, edited in memory: each checker has one more member,
 * `internals`, and the diagnostic of a limit names it. Without `lift`, no answer changes.
 */
export function loadTypeScript(
  directory: string,
  require: (builtin: string) => unknown,
  lift?: Lift,
): TypeScript {
  const { file, source, checkerStart } = readCompiler(directory);
  const internals = [...INTERNALS, "getRaised: () => diagnostics.getDiagnostics()"];
  const edits = [
    { start: checkerStart, end: checkerStart, text: `internals: { ${internals.join(", ")} }, ` },
    ...namingLimits(source, checkerStart),
    ...speedups(source, checkerStart),
    ...(lift ? liftingOrRefusal(file, source, lift.lifting) : []),
  ];

  const parameters = ["module", "exports", "require", "__filename", "__dirname", COUNTER];
  const body = compileFunction(edited(source, edits), parameters, { filename: file });
  const module = { exports: {} };
  body(module, module.exports, require, file, `${directory}/lib`, lift?.counter);
  return module.exports as TypeScript;
}

/** Like `applyEdits`, which needs `toSorted`: Node 20 lacks that while it builds a snapshot. */
function edited(source: string, edits: Edit[]): string {
  let text = "";
  let done = 0;
  for (const edit of edits.sort((a, b) => a.start - b.start)) {
    text += source.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return text + source.slice(done);
}

/** Throws unless all the limits of the compiler in `directory` can be lifted. */
export function assertLiftable(directory: string): void {
  const { file, source } = readCompiler(directory);
  liftingOrRefusal(file, source, "real calls");
}

function liftingOrRefusal(file: string, source: string, lifting: Lifting): Edit[] {
  const edits = liftingLimits(source, lifting);
  if (edits) return edits;
  throw new DtsrError(
    "usage",
    `--unlimited cannot lift the limits of ${file}: its source is not as dtsr expects`,
    "It may be patched, or newer than dtsr. Choose another compiler, such as --typescript 6.0",
  );
}

function readCompiler(directory: string): { file: string; source: string; checkerStart: number } {
  const file = `${directory}/lib/typescript.js`;
  const unusable = (reason: string): DtsrError =>
    new DtsrError("usage", `${file} ${reason}`, "Install typescript again.");

  let source: string;
  try {
    source = readFileSync(file, "utf8");
  } catch (error) {
    throw unusable(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
  const checkerStart = source.indexOf(CHECKER_START);
  if (checkerStart < 0) throw unusable("is no TypeScript compiler that dtsr knows");
  return { file, source, checkerStart };
}
