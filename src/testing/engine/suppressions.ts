// The compiler does not say what a `@ts-expect-error` suppressed, and would let one suppress the
// errors of a probe. So the comments are taken out of the text, and applied here by its rules.

import { commentAround } from "../../compiler/comments.ts";
import type { Problem } from "../../compiler/seam.ts";
import type { SourceFile, Syntax } from "../../compiler/syntax.ts";
import type { Lines } from "../../project/source/lines.ts";
import { type Finding, indent } from "./matchers/matcher.ts";
import { says } from "./messages.ts";
import type { Instrumented, Suppression } from "./source.ts";

export const UNUSED_DIRECTIVE = { code: 2578, message: "Unused '@ts-expect-error' directive." };

const LINE_BREAK = /[\r\n\u2028\u2029]/;

const DIRECTIVE = /@ts-(expect-error|ignore|nocheck(?![^\s:]))/g;

/**
 * What may stand before a directive: in a line comment, and in the last line of a block comment.
 */
const OPENINGS = { line: /^\/\/\/?\s*$/, block: /^\s*[/*]*\s*$/ };

export function findSuppressions(syntax: Syntax, tree: SourceFile): Suppression[] {
  const { text } = tree;
  return Array.from(text.matchAll(DIRECTIVE)).flatMap(({ 0: directive, 1: name, index: at }) => {
    const comment = commentAround(syntax, tree, at);
    if (!comment) return [];

    const kind = name as Suppression["kind"];
    const isLine = text.startsWith("//", comment.start);
    const lastLine = text.slice(comment.start, comment.end).split(LINE_BREAK).at(-1) as string;
    const start = comment.end - lastLine.length;
    if (at < start || !OPENINGS[isLine ? "line" : "block"].test(text.slice(start, at))) return [];
    if (kind === "nocheck" && (!isLine || at > (tree.statements[0]?.getStart() ?? text.length)))
      return [];

    const rest = text.slice(at + directive.length, isLine ? comment.end : comment.end - 2);
    const expected = rest.startsWith("!")
      ? ""
      : (rest.replace(/^:/, "").split("--")[0] ?? "").trim();
    return [{ kind, start, at, end: comment.end, expected }];
  });
}

/** The text with `_` for the `@` of each directive, so that the compiler ignores them. */
export function disarm(text: string, suppressions: readonly Suppression[]): string {
  const cuts = [-1, ...suppressions.map(({ at }) => at)];
  return cuts.map((cut, index) => text.slice(cut + 1, cuts[index + 1])).join("_");
}

/** Whether a file starts with `@ts-nocheck`. */
export const isUnchecked = ({ suppressions }: Instrumented): boolean =>
  suppressions.some(({ kind }) => kind === "nocheck");

/** The errors that remain, and what is wrong with the comments themselves. */
export function suppress(
  source: Instrumented,
  lines: Lines,
  errors: readonly Problem[],
  checkMessages: boolean,
): { errors: Problem[]; findings: (Finding & { at: Pick<Problem, "start" | "end"> })[] } {
  if (isUnchecked(source)) return { errors: [], findings: [] };

  const byLine = new Map(
    source.suppressions.map((each) => [
      lines.positionAt(each.at).line,
      { ...each, caught: [] as Problem[] },
    ]),
  );

  // A comment covers the next line that is neither empty nor a comment.
  // See `markPrecedingCommentDirectiveLine` in
  // https://github.com/microsoft/TypeScript/blob/v5.9.3/src/compiler/program.ts
  const remaining = errors.filter((error) => {
    for (let line = lines.positionAt(source.toOriginal(error.start)).line - 1; line > 0; line--) {
      if (byLine.get(line)?.caught.push(error)) return false;
      if (!/^\s*(\/\/|$)/.test(lines.textOf(line))) break;
    }
    return true;
  });

  const findings = [...byLine.values()].flatMap(({ kind, start, end, expected, caught }) => {
    const at = { start: source.fromOriginal(start), end: source.fromOriginal(end) };
    if (kind !== "expect-error") return [];
    if (caught.length === 0) return [{ ...UNUSED_DIRECTIVE, at }];
    const others = checkMessages
      ? caught.filter(({ message }) => !says(message, ...expected.split("...")))
      : [];
    if (others.length === 0) return [];
    const found = others.map(({ message }) => indent(message)).join("\n");
    const which =
      others.length < caught.length ? "another suppressed error" : "the suppressed error";
    const hint = "Quote a part of it, or put -- before a remark.";
    return [
      { message: `${which} does not say ${JSON.stringify(expected)}\n${found}\n  ${hint}`, at },
    ];
  });
  return { errors: remaining, findings };
}
