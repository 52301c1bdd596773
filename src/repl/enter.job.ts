import type { JobContext } from "../engine/job.ts";
import { DtsrError } from "../errors.ts";
import { withBuilds } from "../evaluate/build.ts";
import type { Input } from "../evaluate/input.ts";
import { SYNTAX_ERRORS_SHOWN, SYNTAX_HINT } from "../evaluate/syntax-errors.ts";
import { openWorkspace } from "../evaluate/workspace.ts";
import { toDiagnostic } from "../project/locate.ts";
import { classify } from "./classify.ts";
import { type Accepted, declare } from "./declare.ts";
import { loadPart } from "./load.ts";

export type Request = { input: Input } & (
  | /** With `isLast`, no more lines will come. */
  { text: string; isLast: boolean }
  | { file: string }
);

export type Outcome =
  { kind: "nothing" | "unfinished" | "expression" } | ({ kind: "declarations" } & Accepted);

/** Takes what was typed or loaded. Declarations are added here; an expression is left for the caller to evaluate. */
export function run(request: Request, { compiler }: JobContext): Outcome {
  const { input } = request;
  const isFile = "file" in request;
  const part = isFile
    ? loadPart(openWorkspace(compiler, input), request.file)
    : { name: "<repl>", text: request.text };
  const { kind, problems, unfinished } = classify(compiler, part.text, isFile);
  if (unfinished && !isFile && !request.isLast) return { kind: "unfinished" };
  if (kind !== "declarations") return { kind };
  if (problems.length > 0) {
    const shown = problems.slice(0, SYNTAX_ERRORS_SHOWN);
    const diagnostics = shown.map((problem) =>
      toDiagnostic({ ...problem, file: part.name }, part.text),
    );
    throw new DtsrError("evaluation", diagnostics, SYNTAX_HINT);
  }
  return { kind, ...withBuilds(() => declare(openWorkspace(compiler, input), input, part)) };
}
