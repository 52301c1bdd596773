import { readFileSync } from "node:fs";
import { compileFunction } from "node:vm";
import type ts from "typescript";
import { applyEdits, type Edit } from "../../edits.ts";
import { DtsrError } from "../../errors.ts";
import type { Lifting } from "../limits.ts";
import { OTHER_COMPILER } from "../seam.ts";
import { type BranchWatch, branchHooks, WATCH } from "./branch-hooks.ts";
import { exposingInternals, REFUSE } from "./internals.ts";
import { COUNTER, guardingTupleError, liftingLimits, namingLimits } from "./limits.ts";
import type { CompilerSource, Patches } from "./patches.ts";
import { speedups } from "./speedups.ts";

export type TypeScript = typeof ts;

/** How to load a compiler without its limits. */
export interface Lift {
  lifting: Lifting;
  /** The compiler counts its instantiations in the first element, for another thread to read. */
  counter: Float64Array;
}

/** The first member of the object that `createTypeChecker` returns, from 5.0 to 6.x. */
const CHECKER_START = "getNodeCount: () => ";

/**
 * Loads the typescript.js of an installation, edited in memory: each checker has one more member,
 * `internals`, and the diagnostic of a limit names it. Without `lift`, no answer changes.
 */
export function loadTypeScript(
  directory: string,
  require: (builtin: string) => unknown,
  lift?: Lift,
  watch?: BranchWatch,
): TypeScript {
  const source = readCompiler(directory);
  const { file } = source;
  const edits = [
    exposingInternals(source),
    ...Object.values(optionalPatches(source)).flat(),
    ...(lift ? liftingOrRefusal(source, lift.lifting) : []),
    ...(watch ? branchHooks(source) : []),
  ];

  const module = { exports: {} };
  const given = {
    module,
    exports: module.exports,
    require,
    __filename: file,
    __dirname: `${directory}/lib`,
    [COUNTER]: lift?.counter,
    [REFUSE]: refuser(file),
    [WATCH]: watch,
  };
  const text = applyEdits(source.text, edits);
  compileFunction(text, Object.keys(given), { filename: file })(...Object.values(given));
  return module.exports as TypeScript;
}

/** The edits that dtsr can do without. */
export function optionalPatches(source: CompilerSource): Patches {
  return { ...namingLimits(source), ...guardingTupleError(source), ...speedups(source) };
}

/**
 * Makes the function that throws when the compiler lacks an internal. It is not a closure in the
 * loader, because a snapshot would then keep the compiler's unedited text alive.
 */
function refuser(file: string): (name: string) => never {
  return (name) => {
    const message = `this needs the compiler's internal function ${name}, which ${file} lacks`;
    throw new DtsrError("usage", message, OTHER_COMPILER);
  };
}

/** Throws unless all the limits of the compiler in `directory` can be lifted. */
export function assertLiftable(directory: string): void {
  liftingOrRefusal(readCompiler(directory), "real calls");
}

function liftingOrRefusal(source: CompilerSource, lifting: Lifting): Edit[] {
  const edits = liftingLimits(source, lifting);
  if (edits) return edits;
  throw new DtsrError(
    "usage",
    `--unlimited cannot lift the limits of ${source.file}: its source is not as dtsr expects`,
    OTHER_COMPILER,
  );
}

export function readCompiler(directory: string): CompilerSource {
  const file = `${directory}/lib/typescript.js`;
  let text: string;
  try {
    text = readFileSync(file, "utf8");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new DtsrError("usage", `${file} cannot be read (${code})`, "Install typescript again.");
  }

  const checkerStart = text.indexOf(CHECKER_START);
  // A program has a member of that name too, in an object with another name.
  if (
    checkerStart < 0 ||
    !/ checker\w* = \{\s*$/.test(text.slice(checkerStart - 50, checkerStart))
  ) {
    const message = `${file} is no TypeScript compiler that dtsr knows`;
    throw new DtsrError("usage", message, OTHER_COMPILER);
  }
  return { file, text, checkerStart };
}
