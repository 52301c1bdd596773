import type ts from "typescript";
import type { Checker, Type } from "../../compiler/checker.ts";
import type { Problem } from "../../compiler/seam.ts";
import { type Node, type SourceFile, walk } from "../../compiler/syntax.ts";
import type { Lines, Position } from "../../project/source/lines.ts";
import { findDifference } from "../../types/compare.ts";
import { isKeyword } from "../../types/unions.ts";
import type { AliasCall, CallSiteType, Relationship } from "../model/call-site.ts";
import { type MatchContext, startsWithin } from "./matchers/matcher.ts";

/** A file's calls of the functions that `aliases` names, even if imported under another name. */
export function aliasCalls(
  context: MatchContext,
  tree: SourceFile,
  lines: Lines,
  all: readonly Problem[],
): AliasCall[] {
  const { program, settings, source, compiler } = context;
  const { syntax, checker } = program;
  if (settings.aliases.length === 0) return [];
  const calls: { call: ts.CallExpression; name: ts.Identifier }[] = [];
  walk(tree, (call) => {
    if (!syntax.is(call, "CallExpression") || source.insertedAt(call.end - 1)) return;
    const name = syntax.is(call.expression, "PropertyAccessExpression")
      ? call.expression.name
      : call.expression;
    if (syntax.is(name, "Identifier")) calls.push({ call, name });
  });
  const meanings = checker
    .namesAt(calls.map(({ name }) => name))
    .map((name) => name && checker.follow(name)?.name);
  const errorsIn = (node: Node): string[] =>
    all.filter((error) => startsWithin(error, node)).map(({ message }) => message);
  const positionAt = (offset: number): Position => lines.positionAt(source.toOriginal(offset));

  return calls.flatMap(({ call, name }, index) => {
    if (!settings.aliases.some((alias) => alias === name.text || alias === meanings[index]))
      return [];
    const [values, types] = [[...call.arguments], [...(call.typeArguments ?? [])]];
    const describe = (node: Node): CallSiteType => {
      const type = context.typeAt(node);
      const to = (other: Node): Relationship => relate(checker, type, context.typeAt(other));
      const relationships = { arguments: values.map(to), typeArguments: types.map(to) };
      return { type: context.print(type), errors: errorsIn(node), relationships };
    };
    const site = {
      typescript: compiler.version,
      arguments: values.map(describe),
      typeArguments: types.map(describe),
      errors: errorsIn(call),
    };
    const start = syntax.is(name.parent, "PropertyAccessExpression") ? name : call;
    return { from: positionAt(start.getStart()), to: positionAt(call.arguments.pos - 1), site };
  });
}

function relate(checker: Checker, type: Type, other: Type): Relationship {
  if ([type, other].some((each) => checker.shape(each).kind === "error")) return "none";

  const difference = findDifference(checker, type, other);
  if (!difference) return "equal";
  if (difference.unresolved) return "none";

  // `any` is assignable to everything, and must not pass for a subtype because of it.
  if (!isKeyword(checker, type, "any") && checker.isAssignable(type, other)) return "subtype";
  return checker.isAssignable(other, type) ? "supertype" : "none";
}
