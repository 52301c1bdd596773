// The compiler reports an error only where it first computes a type. Later uses get the type that
// it carries on with, and no error, so the cause has to be looked for behind them.
import type { Name } from "../../compiler/checker.ts";
import type { Problem, Program } from "../../compiler/seam.ts";
import { fileOf, type Node, nodeAt, walk } from "../../compiler/syntax.ts";
import { LIMITS } from "../../evaluate/faults/codes.ts";
import { displayPath } from "../../paths.ts";
import { isInstalled } from "../../project/source/kind.ts";
import { linesOf } from "../../project/source/lines.ts";
import { noFindings } from "../../types/findings.ts";
import { printType } from "../../types/print.ts";
import { indent, type MatchContext, startsWithin } from "./matchers/matcher.ts";

const UNKNOWN_CAUSE =
  "The names behind it resolve. The compiler met a limit, such as TS2589, or another error, " +
  "and reported that only where it first needed the type.";

/**
 * Whether a node's type is affected by one of these limits, without being the error type itself. It
 * may hold the error type, as an `any[]` can, or use a name at which the compiler gave up.
 */
export function restsOnLimit(
  node: Node,
  limits: readonly Problem[],
  { program, typeAt }: MatchContext,
): boolean {
  if (limits.length === 0) return false;
  const { checker } = program;

  const bareNames = limits.flatMap(({ start, end }) => {
    const at = nodeAt(node.getSourceFile(), start);
    return at.end === end && program.syntax.is(at.parent, "TypeReference") ? [at] : [];
  });
  const { names } = traceNames(program, node);
  const failed = checker.namesAt(bareNames).map((name) => name && checker.follow(name));
  if (failed.some((name) => name && names.has(name))) return true;

  const findings = noFindings();
  printType(program, typeAt(node), { findings });
  return findings.error;
}

/** Says why the compiler could not compute the type of a node, given the errors of its file. */
export function whyUncomputed(
  node: Node,
  errorsInFile: readonly Problem[],
  { program, source }: MatchContext,
): string {
  const { names, declarations, unresolved } = traceNames(program, node);
  const placeOf = (file: string, offset: number): string =>
    file === source.file
      ? `on line ${linesOf(source.original).positionAt(source.toOriginal(offset)).line}`
      : `in ${displayPath(file)}`;

  const isInDeclaration = (error: Problem): boolean =>
    declarations.some((each) => fileOf(each) === error.file && startsWithin(error, each));
  const isAtUse = ({ file = "", start }: Problem): boolean => {
    const tree = program.sourceFile(file);
    const [name] = tree ? program.checker.namesAt([nodeAt(tree, start)]) : [];
    return name !== undefined && names.has(program.checker.follow(name) ?? name);
  };
  const errors = [...errorsInFile, ...(program.raised() ?? [])];
  const limit = errors.find(
    (error) => LIMITS.has(error.code) && (isInDeclaration(error) || isAtUse(error)),
  );

  if (unresolved && !limit) {
    const place = placeOf(fileOf(unresolved), unresolved.getStart());
    return `It rests on ${unresolved.getText()} ${place}, which does not resolve.`;
  }
  const cause = limit ?? errors.find(isInDeclaration);
  if (!cause?.file) return UNKNOWN_CAUSE;
  const error = indent(`TS${cause.code}: ${cause.message}`);
  return `It rests on an error ${placeOf(cause.file, cause.start)}:\n${error}`;
}

/**
 * Follows the names in a node through the project's declarations. Returns the names and the
 * declarations that it reached, and the first name that does not resolve.
 */
function traceNames({ checker, syntax, isLibrary }: Program, start: Node) {
  const isOwn = (file: string): boolean => !isLibrary(file) && !isInstalled(file);
  const names = new Set<Name>();
  const nodes = [start];
  let unresolved: Node | undefined;

  for (const node of nodes) {
    const references: Node[] = [];
    walk(node, (each) => {
      if (syntax.is(each, "Identifier") && each.text !== "const") references.push(each);
    });
    for (const [at, meaning] of checker.namesAt(references).entries()) {
      const reference = references[at] as Node;
      const name = meaning && checker.follow(meaning);
      // A tuple's label and a member of `any` have no symbol either, but they are not unresolved.
      if (!name && (reference.parent as { name?: Node }).name !== reference)
        unresolved ??= reference;
      if (!name || names.has(name)) continue;

      names.add(name);
      if (checker.declaringFiles(name).some(isOwn))
        nodes.push(...checker.declarations(name).filter((each) => !syntax.is(each, "SourceFile")));
    }
  }
  return { names, declarations: nodes.slice(1), unresolved };
}
