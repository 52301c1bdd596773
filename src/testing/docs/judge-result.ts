import type { Type } from "../../compiler/checker.ts";
import type { Problem, Program } from "../../compiler/seam.ts";
import {
  callsAround,
  type Node,
  type NodeOf,
  nodeAt,
  type SourceFile,
  type Syntax,
} from "../../compiler/syntax.ts";
import { findDifference } from "../../types/compare.ts";
import { noFindings } from "../../types/findings.ts";
import { printPart, printType } from "../../types/print.ts";
import { layOut } from "../../types/tree/layout.ts";
import { comparable, spellingsOf } from "../engine/comments/spellings.ts";
import { indent, startsWithin } from "../engine/matchers/matcher.ts";
import { showTypes } from "../engine/matchers/relation.ts";
import { propose, UPDATE_HINT, WIDTH } from "../engine/snapshots/propose.ts";
import type { Instrumented } from "../engine/source.ts";
import type { Snapshot } from "../model/snapshot.ts";
import type { ClaimedType } from "./results.ts";

export interface CheckedExample {
  program: Program;
  source: Instrumented;
  tree: SourceFile;
  /** All its errors: those that a comment suppresses, and those of probes, too. */
  errors: readonly Problem[];
}

export interface ClaimVerdict {
  /** Why the result is wrong, if it is. */
  failure?: string;
  snapshot?: Snapshot;
}

const PASSED: ClaimVerdict = {};

const UNKNOWN_NAME = [2304, 2503, 2552];
const NOT_COMPUTED = "the compiler could not compute all of this type: it rests on an error";
const NOT_THE_SAME = "the type is not the one in the comment";

/** Undefined if the text is not about the type: it may be prose, or a value at run time. */
export function judgeClaim(claim: ClaimedType, example: CheckedExample): ClaimVerdict | undefined {
  const { program, source, tree, errors } = example;
  const { checker, syntax } = program;
  const name = nodeAt(tree, source.fromOriginal(claim.name));
  const probe = nodeAt(tree, source.text.indexOf(`${claim.probe} = `))
    .parent as NodeOf<"TypeAliasDeclaration">;

  // Under a line that is meant not to compile, the text describes the error.
  const statement = { pos: source.fromOriginal(claim.statement.start), end: probe.pos };
  if (errors.some((error) => startsWithin(error, statement) && !source.insertedAt(error.start)))
    return undefined;

  const types = checker.typesAt([...callsAround(syntax, name), name, probe.type]);
  const [actual, expected] = types.slice(-2) as [Type, Type];
  const shown = { program, print: (type: Type): string => printType(program, type) };
  const withActual = (heading: string): string => showTypes(shown, heading, { actual });
  if (claim.text === "")
    return wrong(withActual("the comment shows no type"), claim, actual, example);

  const error = errors.find((each) => startsWithin(each, probe));
  if (error) {
    // An editor's text may have names that the example has not imported.
    const spellings = checker.isError(actual) ? [] : spellingsOf(program, actual, name);
    if (spellings.map(comparable).includes(comparable(claim.text.replace(/;$/, "")))) return PASSED;
    const isProse =
      claim.isValue || /^\p{Ll}+$/u.test(claim.text) || !UNKNOWN_NAME.includes(error.code);
    if (isProse) return undefined;
    return wrong(`${withActual(NOT_THE_SAME)}\n${indent(error.message)}`, claim, actual, example);
  }

  const difference = findDifference(checker, actual, expected);
  if (!difference) {
    // An error in the sources makes an `any` too, and nothing else here would report it.
    const mayHideError = checker.isError(actual) || /\bany\b/.test(claim.text);
    return mayHideError && holdsError(program, actual)
      ? { failure: withActual(NOT_COMPUTED) }
      : PASSED;
  }
  if (claim.isValue && readsAsValue(syntax, probe.type)) {
    const isPossible = checker.isAssignable(expected, actual) || !isPlainData(program, actual);
    if (isPossible) return undefined;
  }

  const heading = difference.unresolved ? "the types cannot be compared" : NOT_THE_SAME;
  const message = showTypes(shown, heading, { actual, expected }, difference);
  return difference.unresolved ? { failure: message } : wrong(message, claim, actual, example);
}

function holdsError(program: Program, type: Type): boolean {
  const findings = noFindings();
  printType(program, type, { findings, expand: true, expandOwn: true });
  return findings.error;
}

/** A failure, with the text that `--update` writes if the compiler has computed all of the type. */
function wrong(
  message: string,
  claim: ClaimedType,
  actual: Type,
  { program, source }: CheckedExample,
): ClaimVerdict {
  const findings = noFindings();
  const { tree, stoppedAt } = printPart(program, actual, { findings });
  if (findings.error || stoppedAt !== undefined) return { failure: message };

  const before = source.original.slice(0, claim.textAt.start);
  const margin = /^[ \t]*/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0] ?? "";
  const text = layOut(tree, WIDTH).trim().replaceAll("\n", `\n${margin}// `);
  const snapshot = { ...propose(source, 0, "outdated", ` ${text}`), ...claim.textAt };
  return { failure: `${message}\n  ${UPDATE_HINT}`, snapshot };
}

/** Whether a type is also how JavaScript shows a value: `3`, `[1, "a"]` or `{ at: Date, n: 1 }`. */
function readsAsValue(syntax: Syntax, node: Node): boolean {
  const isPart = (part: Node): boolean =>
    syntax.is(part, "TypeReference") ? !part.typeArguments : readsAsValue(syntax, part);
  const hasSemicolon =
    syntax.is(node, "TypeLiteral") &&
    [...node.members].some((each) => each.getText().endsWith(";"));
  return !hasSemicolon && isMadeOf(syntax, node, isPart);
}

/** Whether a type's values can be shown in only one way. A `Date`, or JSON in a `string`, cannot. */
function isPlainData(program: Program, type: Type): boolean {
  const { syntax } = program;
  function isExact(node: Node): boolean {
    if (syntax.is(node, "BooleanKeyword", "NumberKeyword")) return true;
    if (syntax.is(node, "UnionType")) return [...node.types].every(isExact);
    return syntax.is(node, "TypeOperator") ? isExact(node.type) : isMadeOf(syntax, node, isExact);
  }
  const [alias] = program.parse("/_.ts", `type _ = ${printType(program, type)}`).statements;
  return syntax.is(alias, "TypeAliasDeclaration") && isExact(alias.type);
}

/** Whether a type is a literal, or a tuple or an object of such parts. */
function isMadeOf(syntax: Syntax, node: Node, isPart: (part: Node) => boolean): boolean {
  if (syntax.is(node, "TupleType")) return [...node.elements].every(isPart);
  if (!syntax.is(node, "TypeLiteral")) return syntax.is(node, "LiteralType", "UndefinedKeyword");
  return [...node.members].every(
    (each) => syntax.is(each, "PropertySignature") && each.type && isPart(each.type),
  );
}
