// The compiler does not say what a `@ts-expect-error` suppressed, and would let one suppress the
// errors of a probe. So the comments are taken out of the text, and applied here by its rules.
import type { Problem } from "../../compiler/seam.ts";
import type { SourceFile, Syntax } from "../../compiler/syntax.ts";
import type { Lines } from "../model/lines.ts";
import { commentAround } from "./comments/scan.ts";
import { type Finding, indent } from "./matchers/matcher.ts";
import { says } from "./messages.ts";
import type { Instrumented, Suppression } from "./source.ts";

export const UNUSED = { code: 2578, message: "Unused '@ts-expect-error' directive." };

/** In a block comment, only the last line counts. */
const DIRECTIVE =
  /(?:\/\/\/?[ \t]*|(?:\/\*|^[ \t]*)[/*]*[ \t]*(?=.*\*\/))@ts-(expect-error|ignore|nocheck)(.*)/dgm;

export function findSuppressions(syntax: Syntax, tree: SourceFile): Suppression[] {
  const { text } = tree;
  return Array.from(text.matchAll(DIRECTIVE)).flatMap((match) => {
    const kind = match[1] as Suppression["kind"];
    const at = (match.indices?.[1]?.[0] ?? 0) - "@ts-".length;
    const comment = commentAround(syntax, tree, at);
    if (!comment || comment.end > match.index + match[0].length) return [];

    const isLine = text.startsWith("//", comment.start);
    if (isLine && comment.start !== match.index) return [];
    if (kind === "nocheck" && (!isLine || at > (tree.statements[0]?.getStart() ?? text.length)))
      return [];

    const rest = text.slice(
      at + "@ts-".length + kind.length,
      isLine ? comment.end : comment.end - 2,
    );
    const expected = rest.startsWith("!")
      ? ""
      : (rest.replace(/^:/, "").split("--")[0] ?? "").trim();
    return [{ kind, start: Math.max(comment.start, match.index), at, end: comment.end, expected }];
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
    if (caught.length === 0) return [{ ...UNUSED, at }];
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
