// A `^?` comment quotes what an editor shows for a name.
import type { Checker, Type } from "../../../compiler/checker.ts";
import { CUT_SHORT, type Program } from "../../../compiler/seam.ts";
import { callOfCallee, type Node } from "../../../compiler/syntax.ts";
import { isAmong } from "./hover-statements.ts";
import { shortHovers } from "./short-hover.ts";
import { countAny, printsFalseAny, spellingsOf, withEscapedLineBreaks } from "./spellings.ts";

/** Whether a text is true of a name, and the text to write. Undefined if its type is an error. */
export function compareHover(
  program: Program,
  name: Node,
  typeAtName: Type,
  expected: string,
): { holds: boolean; actual: string } | undefined {
  const { checker, syntax } = program;
  // At the label of a tuple's element, an editor shows the element's type.
  const isLabel = syntax.is(name.parent, "NamedTupleMember") && name.parent.name === name;
  const type = isLabel ? checker.typeAt(name.parent) : typeAtName;
  const hasType = !checker.isError(type);
  if (!hasType && !isSound(checker, name)) return undefined;

  const short = hasType ? shortHovers(program, name, type, spellingsOf(program, type, name)) : [];
  if (isAmong(expected, short)) return { holds: true, actual: expected };

  const call = callOfCallee(syntax, name);
  const types = [type, ...checker.typesAt(call ? [call, ...(call.arguments ?? [])] : [])];
  const shown = quickInfo(program, name, types);
  const [whole] = shown;
  // Write the short form if the editor's text is cut off with `...`. At a call, keep the editor's
  // text, because the short form lacks the signature that the call resolves to.
  const actual = whole && (call || !CUT_SHORT.test(whole)) ? whole : (short[0] ?? whole);
  return actual ? { holds: isAmong(expected, [...shown, ...short]), actual } : undefined;
}

/** Whether a name at which the compiler gives no type, such as a namespace's, means something. */
function isSound(checker: Checker, node: Node): boolean {
  const [written] = checker.namesAt([node]);
  const name = written && checker.follow(written);
  if (!name) return false;
  const { value, type } = checker.meanings(name);
  return (
    !(value && checker.isError(checker.typeOf(name))) &&
    !(type && checker.isError(checker.declaredType(name)))
  );
}

/** The compiler's texts, each on one line. `types` are those that the texts may spell. */
function quickInfo(program: Program, name: Node, types: readonly Type[]): string[] {
  const texts = program
    .quickInfo(name)
    .flatMap((text) => withEscapedLineBreaks(text).replace(/\s*\n\s*/g, " ") || []);
  // If one text is cut off with `...`, another may only seem whole, with `any` for the lost part.
  const cut = texts.filter((text) => CUT_SHORT.test(text));
  const isSuspect =
    cut.length > 0 && texts.some((text) => !cut.includes(text) && countAny(text) > 0);
  return isSuspect && types.some((each) => printsFalseAny(program, each)) ? cut : texts;
}
