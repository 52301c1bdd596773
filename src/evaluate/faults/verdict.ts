import type { Type } from "../../compiler/checker.ts";
import type { Problem, Program } from "../../compiler/seam.ts";
import { fileOf, type Node } from "../../compiler/syntax.ts";
import { type Diagnostic, DtsrError } from "../../errors.ts";
import { ENCODING_HINT } from "../../project/encoding.ts";
import type { Prepared } from "../prepare.ts";
import { SYNTAX_ERRORS_SHOWN, SYNTAX_HINT } from "../syntax-errors.ts";
import { causeFinder } from "./causes.ts";
import { hintFor, LIMITS } from "./codes.ts";
import { type Suspect, suspectsByName, suspectsByType } from "./suspects.ts";
import { touched } from "./touch.ts";

const FAULTS_SHOWN = 10;

/** What an evaluation came across. */
export interface Evidence {
  limits: readonly Problem[];
  /** The compiler is known to have run into no error. */
  clean: boolean;
  /** Part of the result is the compiler's error type. */
  error: boolean;
  /** Looks at a result as the evaluation did. */
  use(program: Program, type: Type): void;
}

/** Throws if a file that the query reaches into cannot be read as it was meant. */
export function assertReadable({ program, reach, sources, undecodable, diagnose }: Prepared): void {
  const imported = reach.references.flatMap(({ trail, targets }) => [
    ...trail.flatMap((name) => program.checker.declaringFiles(name)),
    ...targets.map(fileOf),
  ]);
  const files = [...new Set([...[...reach.declarations].map(fileOf), ...imported])];
  for (const [file, error] of undecodable) {
    if (files.includes(file)) throw new DtsrError("evaluation", [error], ENCODING_HINT);
  }
  // A package may use syntax that is newer than the compiler, in declarations that do not matter.
  const matters = ({ file = "", start }: Problem): boolean =>
    sources.includes(file) ||
    [...reach.declarations].some(
      (node) => node.pos <= start && start <= node.end && fileOf(node) === file,
    );
  // A declaration that is not found may lie in what a syntax error has swallowed.
  const suspected = reach.references.some((each) => each.unresolved)
    ? importedBy(program, reach.references)
    : [];
  const problems = program.syntaxErrors(
    [...new Set([...files, ...suspected])].filter((file) => !program.isLibrary(file)),
  );
  const shown = problems.filter(matters).slice(0, SYNTAX_ERRORS_SHOWN);
  if (shown.length > 0) throw new DtsrError("evaluation", shown.map(diagnose), SYNTAX_HINT);
}

/** The modules that unresolved references were imported from. */
function importedBy({ checker }: Program, references: Prepared["reach"]["references"]): string[] {
  const specifiers = references
    .flatMap(({ unresolved, trail }) =>
      unresolved ? trail.flatMap((name) => checker.declarations(name)) : [],
    )
    .flatMap((node) => {
      let each: (Node & { moduleSpecifier?: Node }) | undefined = node;
      while (each && !each.moduleSpecifier) each = each.parent;
      return each?.moduleSpecifier ?? [];
    });
  return checker
    .namesAt(specifiers)
    .flatMap((module) => (module ? checker.declaringFiles(module) : []));
}

/** Throws if the result depends on anything that the compiler gave up on. */
export function assertSound(prepared: Prepared, { limits, clean, error, use }: Evidence): void {
  const causesOf = causeFinder(prepared);
  const byName = suspectsByName(prepared);
  const byType = clean && !error ? [] : suspectsByType(prepared);
  const [limit] = limits;
  // A limit is certain, and finding its cause again would cost as much as hitting it. A typo may be behind it, though.
  const suspects = [...byName, ...(limit ? [] : byType)].filter(
    (suspect) => suspect.sign === "unresolved" || causesOf(suspect).length > 0,
  );
  const faults = (suspects.length > 0 ? touched(prepared, suspects, use) : []).flatMap(
    (suspect) => {
      const causes = causesOf(suspect);
      return causes.length > 0 ? causes : unexplained(suspect);
    },
  );
  if (faults.length === 0 && limit) faults.push({ ...limit, ...placeOfLimit(prepared, byType) });
  if (faults.length === 0 && error) faults.push(anyError(prepared));
  if (faults.length === 0) return;

  const unique = new Map(
    faults.map((fault) => [`${fault.file} ${fault.start} ${fault.code}`, fault]),
  );
  const diagnostics: Diagnostic[] = [...unique.values()]
    .slice(0, FAULTS_SHOWN)
    .map(prepared.diagnose);
  const ignored = prepared.program
    .setupErrors()
    .map(({ message }) => `The config has an error too: ${message}`);
  throw new DtsrError(
    "evaluation",
    diagnostics,
    [hintFor(faults[0]?.code), ...ignored.slice(0, 3)].join("\n"),
  );
}

/** For a name that leads nowhere without the compiler objecting, such as one from a package without types. */
function unexplained({ node, reference }: Suspect): Problem[] {
  const file = fileOf(node);
  if (/\.[cm]?jsx?$/.test(file)) return [];
  const message = `Cannot find the declaration of ${reference?.head.getText()}.`;
  return [{ code: 2304, message, file, start: node.getStart(), end: node.end }];
}

/** The last call on the way down from the query that ended in the compiler's error type, or else the query. */
function placeOfLimit(
  { node: query }: Prepared,
  suspects: readonly Suspect[],
): Pick<Problem, "file" | "start" | "end"> {
  const isCall = ({ sign, node }: Suspect): boolean =>
    sign === "error" && !/^[\w$.]+$/.test(node.getText());
  const node = suspects.findLast(isCall)?.node ?? query;
  return { file: fileOf(node), start: node.getStart(), end: node.end };
}

/** For a result that holds the error type, where following names has not found why. */
function anyError(prepared: Prepared): Problem {
  const { program, reach, node } = prepared;
  for (const declaration of reach.declarations) {
    const file = fileOf(declaration);
    const isInside = ({ start }: Problem): boolean =>
      declaration.pos <= start && start < declaration.end;
    const problem = program
      .typeErrors(file)
      .find((each) => isInside(each) && !LIMITS.has(each.code) && each.code !== 2344);
    if (problem) return problem;
  }
  const message =
    "The compiler gave up on part of the result, most likely as excessively deep and possibly infinite.";
  return { code: 2589, message, file: fileOf(node), start: node.getStart(), end: node.end };
}
