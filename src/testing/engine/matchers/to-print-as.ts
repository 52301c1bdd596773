import type { Node } from "../../../compiler/syntax.ts";
import { escapeTemplate } from "../../../quote.ts";
import { canonical } from "../../../types/canonical.ts";
import { noFindings } from "../../../types/findings.ts";
import { layOut } from "../../../types/layout.ts";
import { printType } from "../../../types/print.ts";
import { matchesOlderForm } from "../snapshots/older-forms.ts";
import { block, empty, literal, propose, UPDATE_HINT, WIDTH } from "../snapshots/propose.ts";
import { type Assertion, invalid, type MatchContext, type Matcher } from "./matcher.ts";

const OLD_FORM_NOTE =
  "this snapshot is in an older form, which misses some changes to the type\n" +
  "  Rewrite it with --update.";

export const toPrintAs: Matcher = {
  acceptsAny: ({ arguments: [given] }) => /^.\s*(any|never)\s*.$/.test(given?.getText() ?? ""),

  check(assertion, context) {
    const { program, source, typeAt } = context;
    const [given] = assertion.arguments;
    const isInline = program.syntax.is(given, "StringLiteral", "NoSubstitutionTemplateLiteral");
    const expected = isInline ? given.text : given && constantText(given, context);

    const type = typeAt(assertion.subject);
    const findings = noFindings();
    const actual = printType(program, type, { openRoot: true, findings });
    const isCurrent = expected !== undefined && canonical(actual) === canonical(expected);
    const isOldForm =
      expected !== undefined && !isCurrent && matchesOlderForm(program, type, expected);

    if (findings.error && !isOldForm) {
      const message = "the compiler could not compute all of this type, and prints any there";
      return invalid(`${message}\n  actual: ${actual}`);
    }

    const value = sourceText(actual, assertion, context);
    if (!given) return empty(assertion, source, value, `The type prints as: ${actual}`);
    if (expected === undefined) {
      return invalid("toPrintAs takes a string literal, or a constant that is one", given);
    }

    const holds = isCurrent || isOldForm;
    const isWritable = isInline && !findings.error;
    const message = holds
      ? `the type prints as ${oneLine(expected)}`
      : differenceText(actual, expected, isWritable);
    return {
      holds,
      explain: () => [{ message, at: given }],
      notes: isOldForm && isWritable ? [{ message: OLD_FORM_NOTE, at: given }] : [],
      snapshot: isWritable
        ? propose(source, given, isCurrent ? "current" : "outdated", value)
        : undefined,
    };
  },
};

/** A printed type as the argument that is written into the test file. */
function sourceText(printed: string, { name }: Assertion, { source }: MatchContext): string {
  const lines = layOut(printed, WIDTH).split("\n");
  if (lines.length === 1) return literal(printed);
  return block(source, name, "`", lines.map(escapeTemplate), "`");
}

function differenceText(actual: string, expected: string, isWritable: boolean): string {
  const lines = [
    "the type prints differently",
    `actual:   ${actual}`,
    `expected: ${oneLine(expected)}`,
    ...(isWritable ? [UPDATE_HINT] : []),
  ];
  return lines.join("\n  ");
}

function oneLine(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, " ");
}

function constantText(node: Node, { program, typeAt }: MatchContext): string | undefined {
  const shape = program.checker.shape(typeAt(node));
  return shape.kind === "literal" && typeof shape.value === "string" ? shape.value : undefined;
}
