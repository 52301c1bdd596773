import type { Node } from "../../../compiler/syntax.ts";
import { escapeTemplate } from "../../../quote.ts";
import { noFindings } from "../../../types/findings.ts";
import { printPart } from "../../../types/print.ts";
import { areAlike } from "../../../types/tree/compare.ts";
import { layOut } from "../../../types/tree/layout.ts";
import { parse } from "../../../types/tree/parse.ts";
import { render, type Tree } from "../../../types/tree/tree.ts";
import { differenceRows } from "../snapshots/difference.ts";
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
    const { tree } = printPart(program, type, { openRoot: true, findings });
    const actual = render(tree);
    const isCurrent = expected !== undefined && areAlike(tree, parse(expected), { order: true });
    const isOldForm =
      expected !== undefined && !isCurrent && matchesOlderForm(program, type, expected);

    if (findings.error && !isOldForm) {
      const message = "the compiler could not compute all of this type, and prints any there";
      return invalid(`${message}\n  actual: ${actual}`);
    }

    const value = sourceText(tree, assertion, context);
    if (!given) return empty(assertion, source, value, `The type prints as: ${actual}`);
    if (expected === undefined) {
      return invalid("toPrintAs takes a string literal, or a constant that is one", given);
    }

    const holds = isCurrent || isOldForm;
    const isWritable = isInline && !findings.error;
    const describe = (): string =>
      holds
        ? `the type prints as ${oneLine(expected)}`
        : differenceText(tree, expected, isWritable);
    return {
      holds,
      explain: () => [{ message: describe(), at: given }],
      notes: isOldForm && isWritable ? [{ message: OLD_FORM_NOTE, at: given }] : [],
      snapshot: isWritable
        ? propose(source, given, isCurrent ? "current" : "outdated", value)
        : undefined,
    };
  },
};

/** A printed type as the argument that is written into the test file. */
function sourceText(tree: Tree, { name }: Assertion, { source }: MatchContext): string {
  const lines = layOut(tree, WIDTH).split("\n");
  if (lines.length === 1) return literal(render(tree));
  return block(source, name, "`", lines.map(escapeTemplate), "`");
}

function differenceText(actual: Tree, expected: string, isWritable: boolean): string {
  const rows = differenceRows(actual, expected);
  return ["the type prints differently", ...rows, ...(isWritable ? [UPDATE_HINT] : [])].join(
    "\n  ",
  );
}

function oneLine(text: string): string {
  return text.trim().replace(/\s*\n\s*/g, " ");
}

function constantText(node: Node, { program, typeAt }: MatchContext): string | undefined {
  const shape = program.checker.shape(typeAt(node));
  return shape.kind === "literal" && typeof shape.value === "string" ? shape.value : undefined;
}
