// What can stand for the name of a parameter in a type.

import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node, NodeOf, Syntax } from "../../compiler/syntax.ts";
import { isKeyword, unionMembers } from "../unions.ts";

export type Pattern = NodeOf<"ObjectBindingPattern" | "ArrayBindingPattern">;

/** The pattern that a parameter is declared with, if any. */
export function patternOf(syntax: Syntax, declaration: Node | undefined): Pattern | undefined {
  const name = syntax.is(declaration, "Parameter", "BindingElement") ? declaration.name : undefined;
  return syntax.is(name, "ObjectBindingPattern", "ArrayBindingPattern") ? name : undefined;
}

/** A pattern without its defaults, renamings and nested patterns. */
export function patternText(syntax: Syntax, pattern: Pattern): string {
  const names = [...pattern.elements].flatMap((element) => {
    if (!syntax.is(element, "BindingElement") || !element.name) return [];

    const { name } = element;
    const isPlain = syntax.is(name, "Identifier") && !element.propertyName;
    return isPlain ? (element.dotDotDotToken ? "..." : "") + name.text : [];
  });

  if (syntax.is(pattern, "ArrayBindingPattern")) return `[${names.join(", ")}]`;
  return names.length > 0 ? `{ ${names.join(", ")} }` : "{}";
}

/** Whether a pattern can take each of some types apart without its defaults, which no type has. */
export function canDestructure(
  program: Program,
  pattern: Pattern,
  types: readonly Type[],
): boolean {
  const { checker, syntax } = program;

  const fits = (type: Type) =>
    !/^(undefined|null|void|unknown)$/.test(checker.keywordOf(type) ?? "") &&
    [...pattern.elements].every((element, at) => {
      const nested = patternOf(syntax, element);
      if (!syntax.is(element, "BindingElement") || !(nested || element.initializer)) return true;

      const { propertyName, name } = element;
      const isArray = syntax.is(pattern, "ArrayBindingPattern");
      const key = isArray ? String(at) : ((propertyName ?? name) as { text?: string }).text;
      const part = key === undefined ? undefined : checker.propertyType(type, key);
      if (part) return !nested || canDestructure(program, nested, unionMembers(checker, part));
      if (isArray) return checker.shape(type).kind !== "tuple";

      const takesAnyKey = isKeyword(checker, type, "any") || checker.members(type).indexes[0];
      return key === undefined || Boolean(takesAnyKey);
    });

  return types.length > 0 && types.every(fits);
}
