import type { Cost } from "./snapshot.ts";

/** Where a cost lies from its budget, given the percentage by which it may differ. */
export function standing(
  cost: number,
  budget: number,
  threshold: number,
): "over" | "under" | "within" {
  if (cost * 100 > budget * (100 + threshold)) return "over";
  return cost * 100 < budget * (100 - threshold) ? "under" : "within";
}

/** A budget that all the costs meet: one number if possible, else one for each major version. */
export function budgetText(costs: readonly Cost[], threshold: number): string {
  const highest = (some: readonly Cost[]): number =>
    Math.max(...some.map(({ instantiations }) => instantiations));
  const majors = [...new Set(costs.map(({ major }) => major))].sort((a, b) => a - b);
  const budgets = majors.map((major) => highest(costs.filter((cost) => cost.major === major)));
  const entries = majors.map((major, index) => `${major}: ${budgets[index]}`).join(", ");

  const form = costs[0]?.form;
  if (form === "entry") return `, ${entries}`;
  const isClose = budgets.every(
    (budget) => standing(budget, highest(costs), threshold) === "within",
  );
  return form === "table" || !isClose ? `{ ${entries} }` : String(highest(costs));
}
