import type { Compiler, Problem } from "../compiler/seam.ts";
import type { JobContext } from "../engine/job.ts";
import { withBuilds } from "../evaluate/program/build.ts";
import { syntaxFailure } from "../evaluate/program/syntax-errors.ts";
import { openWorkspace } from "../evaluate/program/workspace.ts";
import type { Input, NamedText } from "../evaluate/query/input.ts";
import { syntaxErrorsIn } from "../evaluate/query/parse.ts";
import { toDiagnostic } from "../project/source/lines.ts";
import { classify } from "./classify.ts";
import { type Accepted, declare } from "./declare.ts";
import { loadPart } from "./load.ts";

/** Lines that were typed, or a file to load. With `isLast`, no more lines will come. */
export type Entered = { text: string; isLast: boolean } | { file: string };

export type EntryOutcome =
  | { kind: "nothing" | "unfinished" }
  | { kind: "expression"; as: Input["expressionKind"] }
  | ({ kind: "declarations" } & Accepted);

/** Adds what was entered, if it is declarations. An expression is left to the caller. */
export function run(request: { input: Input } & Entered, { compiler }: JobContext): EntryOutcome {
  const { input } = request;
  if ("file" in request) {
    const part = loadPart(openWorkspace(compiler, input), request.file);
    return addDeclarations(compiler, input, part, syntaxErrorsIn(compiler, part.text));
  }

  const { text, isLast } = request;
  const reading = classify(compiler, text);
  if (reading.kind === "nothing") return reading;
  if (reading.unfinished && !isLast) return { kind: "unfinished" };
  if (reading.kind === "expression") return { kind: "expression", as: reading.as };
  return addDeclarations(compiler, input, { name: "<repl>", text }, reading.problems);
}

function addDeclarations(
  compiler: Compiler,
  input: Input,
  part: NamedText,
  syntaxErrors: readonly Problem[],
): EntryOutcome {
  if (syntaxErrors.length > 0) {
    const inPart = (problem: Problem) => toDiagnostic({ ...problem, file: part.name }, part.text);
    throw syntaxFailure(syntaxErrors.map(inPart));
  }
  const accepted = withBuilds(() => declare(openWorkspace(compiler, input), input, part));
  return { kind: "declarations", ...accepted };
}
