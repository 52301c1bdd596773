import type { Type } from "../../../compiler/checker.ts";
import type { Program } from "../../../compiler/seam.ts";
import type { Node } from "../../../compiler/syntax.ts";
import { printType } from "../../../types/print.ts";
import { normalForm } from "../../../types/tree/compare.ts";
import { parse, tokenize } from "../../../types/tree/parse.ts";

/** The texts that stand for a type. The first is the one that other tools expect. */
export function spellingsOf(program: Program, type: Type, target: Node): string[] {
  const { checker, syntax } = program;
  const own = ownSpellings(program, type);
  const named = checker.typeToString(type);
  const opened = checker.typeToString(type, { openAlias: true });
  const declaresAlias = [target, target.parent].some((each) =>
    syntax.is(each, "TypeAliasDeclaration"),
  );
  const texts = declaresAlias ? [opened, named, ...own] : [named, opened, ...own];
  return texts.filter((text) => !hasMoreAny(text, own)).map(withEscapedLineBreaks);
}

/** Whether the compiler's text for a type has an `any` that the type lacks. */
export function printsFalseAny(program: Program, type: Type): boolean {
  const text = program.checker.typeToString(type);
  return countAny(text) > 0 && hasMoreAny(text, ownSpellings(program, type));
}

function ownSpellings(program: Program, type: Type): string[] {
  return [printType(program, type, { keepAlias: true }), printType(program, type)];
}

/**
 * The compiler writes `any` for what lies too deep, and such a text would pass for a wrong type.
 * See `createElidedInformationPlaceholder` in
 * https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/checker.ts
 */
function hasMoreAny(text: string, own: readonly string[]): boolean {
  return own.every((each) => countAny(text) > countAny(each));
}

export function countAny(text: string): number {
  return text.match(/\bany\b/g)?.length ?? 0;
}

/** The type in a comment, in a form to compare. */
export function comparable(text: string): string {
  return normalForm(parse(withEscapedLineBreaks(text)), { order: true, synonyms: true });
}

/** The compiler prints a line break in a template type as it is, which no comment can hold. */
export function withEscapedLineBreaks(text: string): string {
  if (!text.includes("`")) return text;
  const escaped = tokenize(text).map((token) =>
    token.kind === "template" ? token.text.replaceAll("\n", "\\n") : token.text,
  );
  return escaped.join("");
}
