import type { Node } from "../../../compiler/syntax.ts";
import { escapeTemplate } from "../../../quote.ts";
import { layOut } from "../../../types/layout.ts";
import { noFindings, printType } from "../../../types/print.ts";
import { canonical } from "../snapshots/canonical.ts";
import { block, empty, literal, propose, UPDATE_HINT, WIDTH } from "../snapshots/propose.ts";
import { invalid, type MatchContext, type Matcher } from "./matcher.ts";

export const toPrintAs: Matcher = {
  acceptsAny: ({ arguments: [given] }) => /^.\s*(any|never)\s*.$/.test(given?.getText() ?? ""),
  check(assertion, context) {
    const { program, source, typeAt } = context;
    const findings = noFindings();
    const actual = printType(program, typeAt(assertion.subject), { findings });
    if (findings.error) {
      return invalid(
        `the compiler could not compute all of this type, and prints any there\n  actual: ${actual}`,
      );
    }
    const [given] = assertion.arguments;
    const lines = layOut(actual, WIDTH).split("\n");
    const value =
      lines.length === 1
        ? literal(actual)
        : block(source, assertion.name, "`", lines.map(escapeTemplate), "`");
    if (!given) return empty(assertion, source, value, `The type prints as: ${actual}`);

    const isInline = program.syntax.is(given, "StringLiteral", "NoSubstitutionTemplateLiteral");
    const expected = isInline ? given.text : constantText(given, context);
    if (expected === undefined)
      return invalid("toPrintAs takes a string literal, or a constant that is one", given);
    const holds = canonical(actual) === canonical(expected);
    const rows = `  actual:   ${actual}\n  expected: ${expected.trim().replace(/\s*\n\s*/g, " ")}`;
    const hint = isInline ? `\n  ${UPDATE_HINT}` : "";
    return {
      holds,
      explain: () => [
        {
          message: holds
            ? `the type prints as ${actual}`
            : `the type prints differently\n${rows}${hint}`,
          at: given,
        },
      ],
      snapshot: isInline
        ? propose(source, given, holds ? "current" : "outdated", value)
        : undefined,
    };
  },
};

function constantText(node: Node, { program, typeAt }: MatchContext): string | undefined {
  const shape = program.checker.shape(typeAt(node));
  return shape.kind === "literal" && typeof shape.value === "string" ? shape.value : undefined;
}
