// A template becomes calls and assignments that its author has never seen.
import { latestMapped, type MappedText } from "../../compiler/content-mapper.ts";
import { fileOf, type Node, type Syntax } from "../../compiler/syntax.ts";
import { calleeOf } from "../../evaluate/reach/contents.ts";
import { isCopied } from "../../project/source/mapped.ts";
import { isMadeUp } from "../../types/names.ts";
import type { Diagnosis } from "./report.ts";
import type { ErrorSite, FailedCall } from "./sites.ts";

/**
 * A diagnosis without the code that a transformer made up. If none is left, the compiler speaks.
 */
export function inAuthorsTerms(syntax: Syntax, site: ErrorSite, found: Diagnosis): Diagnosis {
  const mapped = latestMapped(fileOf(site.node));
  if (!mapped) return found;
  const isWritten = (part: unknown): boolean =>
    (JSON.stringify(part ?? "").match(/[\w$]+/g) ?? []).every(
      (word) => !isMadeUp(word, [mapped.original]),
    );

  const { summary, mismatches, notes, steps, signature, overloads, ...rest } =
    site.kind === "call" ? asWritten(syntax, mapped, site, found) : found;
  const said = mismatches.map((each) => ({ ...each, notes: each.notes.filter(isWritten) }));
  if (!isWritten([summary, said])) return { mismatches: [] };
  return {
    ...rest,
    ...(isWritten([signature, overloads]) && { signature, overloads }),
    summary,
    mismatches: said,
    notes: notes?.filter(isWritten),
    steps: isWritten(steps) ? steps : undefined,
  };
}

/** A call is either the author's, whose function may have another name now, or stands for a tag. */
function asWritten(
  syntax: Syntax,
  mapped: MappedText,
  { node }: FailedCall,
  found: Diagnosis,
): Diagnosis {
  const callee = calleeOf(node);
  if (isCopied(mapped, callee.end - 1) || isCopied(mapped, node.end - 1)) {
    const name = copiedParts(mapped, callee);
    return { ...found, summary: found.summary?.replace(callee.getText(), () => name) };
  }
  if (found.mismatches.some(({ path }) => path.length === 0)) return { mismatches: [] };

  // Svelte's `new Component({ props })` has the attributes one level down.
  const isNested = ([first]: readonly string[]): boolean =>
    syntax.is(node, "NewExpression") && first === ".props";
  return {
    summary: "the attributes do not fit their tag",
    mismatches: found.mismatches.map(({ argument: _at, parameter: _name, within: _, ...each }) => ({
      ...each,
      path: each.path.slice(Number(isNested(each.path))),
    })),
    notes: found.notes,
  };
}

/** The characters of a node that were copied, such as `user.save` of `user.value.save`. */
function copiedParts(mapped: MappedText, node: Node): string {
  const start = node.getStart();
  return node.getText().replace(/./gs, (each, at) => (isCopied(mapped, start + at) ? each : ""));
}
