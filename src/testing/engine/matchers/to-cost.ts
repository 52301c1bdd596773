import type { Node, Syntax } from "../../../compiler/syntax.ts";
import { costOf } from "../../../measure/cost.ts";
import { standing } from "../../model/budgets.ts";
import type { Cost } from "../../model/snapshot.ts";
import { empty, propose, UPDATE_HINT } from "../snapshots/propose.ts";
import { invalid, type Matcher } from "./matcher.ts";

const USAGE =
  "toCost takes a number, or one for each major version of TypeScript, written in place: " +
  "{ 6: 120, 7: 95 }";

export const toCost: Matcher = {
  check(assertion, { compiler, program, settings, source }) {
    if (assertion.negated) return invalid("a budget cannot be turned around with .not");
    const { syntax } = compiler;
    const [given] = assertion.arguments;
    const table = syntax.is(given, "ObjectLiteralExpression") ? given.properties : undefined;
    const budgets = table ? table.map((entry) => entryOf(syntax, entry)) : [];
    if (table ? budgets.includes(undefined) : given && !syntax.is(given, "NumericLiteral"))
      return invalid(USAGE, given);

    const major = Number.parseInt(compiler.version, 10);
    const instantiations = costOf(program, assertion.subject);
    const cost = (form: Cost["form"]): Cost => ({ major, instantiations, form });
    const found = `the subject costs ${instantiations} instantiations`;
    if (!given)
      return empty(assertion, source, cost("any"), `It costs ${instantiations} instantiations.`);

    const at = table ? budgets.find((entry) => entry?.major === major)?.budget : given;
    if (!syntax.is(at, "NumericLiteral")) {
      const last = table?.at(-1);
      const hint = "Add it with a run outside CI, or with --update.";
      return {
        ...invalid(
          `there is no budget for TypeScript ${major}, on which ${found}\n  ${hint}`,
          given,
        ),
        snapshot: propose(source, last?.end ?? given, "missing", cost(last ? "entry" : "table")),
      };
    }

    const budget = Number(at.text);
    const stands = standing(instantiations, budget, settings.costThreshold);
    const side = `more than ${settings.costThreshold}% ${stands} its budget of ${budget}`;
    return {
      holds: stands !== "over",
      explain: () => [{ message: `${found}, ${side}\n  ${UPDATE_HINT}`, at }],
      notes:
        stands === "under"
          ? [{ message: `${found}, ${side}\n  Tighten the budget with --update.`, at }]
          : [],
      snapshot: propose(
        source,
        at,
        stands === "within" ? "current" : "outdated",
        cost(table ? "number" : "any"),
      ),
    };
  },
};

function entryOf(syntax: Syntax, entry: Node): { major: number; budget: Node } | undefined {
  if (!syntax.is(entry, "PropertyAssignment") || !syntax.is(entry.initializer, "NumericLiteral"))
    return undefined;
  const key = syntax.is(entry.name, "NumericLiteral", "StringLiteral") ? entry.name.text : "";
  return /^\d+$/.test(key) ? { major: Number(key), budget: entry.initializer } : undefined;
}
