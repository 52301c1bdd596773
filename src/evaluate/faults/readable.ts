import type { Problem } from "../../compiler/seam.ts";
import { fileOf } from "../../compiler/syntax.ts";
import { DtsrError } from "../../errors.ts";
import { ENCODING_HINT } from "../../project/source/open.ts";
import type { Prepared } from "../prepare/prepare.ts";
import { parseErrors, syntaxFailure } from "../program/syntax-errors.ts";
import { specifierAround } from "./causes.ts";

/** Throws if a file that the query reaches has bytes that are not text, or a syntax error. */
export function assertReadable(prepared: Prepared): void {
  const { program, reach, sources, undecodable, diagnose } = prepared;
  const declarations = [...reach.declarations];
  const referenced = reach.references.flatMap(({ trail, targets }) => [
    ...trail.flatMap((name) => program.checker.declaringFiles(name)),
    ...targets.map(fileOf),
  ]);
  const files = new Set([...declarations.map(fileOf), ...referenced]);

  for (const [file, error] of undecodable) {
    if (files.has(file)) throw new DtsrError("evaluation", [error], ENCODING_HINT);
  }

  // A declaration that is not found may lie in what a syntax error has swallowed.
  for (const file of modulesLackingAName(prepared)) files.add(file);

  // A package may use syntax that is newer than the compiler, in declarations that do not matter.
  const matters = ({ file = "", start }: Problem): boolean =>
    sources.includes(file) ||
    declarations.some((node) => node.pos <= start && start <= node.end && fileOf(node) === file);
  const parsed = [...files].filter((file) => !program.isLibrary(file));
  const problems = parseErrors(program, parsed).filter(matters);
  if (problems.length > 0) throw syntaxFailure(problems.map(diagnose));
}

/** The files from which an unresolved name was imported. */
function modulesLackingAName({ program: { checker }, reach }: Prepared): string[] {
  const specifiers = reach.references
    .flatMap(({ unresolved, trail }) => (unresolved ? trail : []))
    .flatMap((name) => checker.declarations(name))
    .flatMap((declaration) => specifierAround(declaration) ?? []);
  return checker
    .namesAt(specifiers)
    .flatMap((module) => (module ? checker.declaringFiles(module) : []));
}
