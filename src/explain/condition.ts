import type { Type } from "../compiler/checker.ts";
import { isKeyword } from "../types/unions.ts";
import { follow } from "./follow.ts";
import { applied, type ConditionRoute, type Share } from "./route.ts";
import { oneLine } from "./source.ts";
import type { Condition, Step } from "./steps.ts";
import { addStep, giveUp, hasRoom, printAll, type Spot, type Tour } from "./tour.ts";

export function followCondition(
  tour: Tour,
  route: ConditionRoute,
  mirror: Type,
  spot: Spot,
): undefined {
  const { values } = tour;
  const { checker } = tour.program;
  const within = { ...spot, tail: false };
  follow(tour, route.before, mirror, "before", within);
  if (tour.stopped) return;
  const check = values.field(mirror, "check") as Type;
  if (!printAll(tour, [check])) return;
  const taken = values.members(values.field(mirror, "taken") as Type);
  if (taken.some((each) => checker.shape(each).kind !== "object")) return giveUp(tour);
  const isTrue = (branch: Type): boolean =>
    checker.members(branch).properties.some(({ name }) => name.name === "yes");

  /** Tells the condition, with the values that `source` has for its pattern. */
  function tell(
    at: Spot,
    branch: Condition["branch"],
    checked: Type | undefined,
    source: Type,
  ): boolean {
    const [subject, ...known] = printAll(tour, [checked, ...values.fields(source, "k")]) ?? [];
    const inferred = printAll(tour, values.fields(source, "i"));
    if (subject === undefined || !inferred) return false;
    const parts = new Map(route.known.map((node, index) => [node, known[index] as string]));
    const pattern = oneLine(tour.program.syntax, route.node.extendsType, parts);
    const bindings = Object.fromEntries(inferred.map((text, index) => [route.infers[index], text]));
    at.step.entries.push({ kind: "condition", check: subject, extends: pattern, branch, bindings });
    return true;
  }

  /** Follows the branches that one checked type takes: one, or for `any`, both. */
  function take(at: Spot, checked: Type | undefined, branches: Type[]): undefined {
    const [first] = branches as [Type];
    follow(tour, route.pattern, first, "pattern", { ...at, tail: false });
    if (
      tour.stopped ||
      !tell(at, branches.length > 1 ? "both" : `${isTrue(first)}`, checked, first)
    )
      return;
    for (const branch of branches) {
      const name = isTrue(branch) ? "yes" : "no";
      follow(tour, route[name], branch, name, { ...at, tail: at.tail && branches.length === 1 });
    }
  }

  if (taken.length === 0) return void tell(spot, "none", check, mirror);
  if (taken.length === 1 || isKeyword(checker, check, "any")) {
    return take(spot, check, [...taken.filter(isTrue), ...taken.filter((each) => !isTrue(each))]);
  }
  if (!tell(spot, "each", check, mirror)) return;
  const order = new Map(values.members(check).map((member, index) => [member, index]));
  const rank = (branch: Type): number =>
    order.get(values.field(branch, "check") as Type) ?? order.size;
  for (const [index, branch] of taken.sort((a, b) => rank(a) - rank(b)).entries()) {
    if (!hasRoom(tour, spot, spot.depth + 1, taken.length - index)) return;
    const fill = (at: Spot): void => take(at, values.field(branch, "check"), [branch]);
    if (route.share) addShare(tour, route, route.share, branch, within, fill);
    else fill(within);
  }
}

/** Makes a step of one member's share: a call of the alias if that gives the same, or else the condition alone. */
function addShare(
  tour: Tour,
  { node }: ConditionRoute,
  { parameter, caller, uses }: Share,
  branch: Type,
  spot: Spot,
  fill: (at: Spot) => void,
): undefined {
  const { values } = tour;
  const whole = values.field(branch, "whole");
  const [given, used] = [values.fields(whole, "a"), values.fields(branch, "u")].map((each) =>
    printAll(tour, each),
  );
  if (!given || !used) return;
  const call = applied(caller?.callee.name ?? "", given);
  const ofCall = (): Type | undefined => values.field(whole, "result");
  const place = tour.placeOf(caller?.certain ? caller.callee.declaration.name : node);
  if (caller?.certain) return void addStep(tour, spot, { call, ...place }, fill, ofCall);

  const pattern = uses.map((name) => `infer ${name}`).join(", ");
  const alone = `[${used.join(", ")}] extends [${pattern}] ? ${oneLine(tour.program.syntax, node)} : never`;
  const label = `for ${parameter} = ${used[uses.indexOf(parameter)]}`;
  const step: Step = addStep(tour, spot, { call: alone, label, ...place }, fill, () =>
    values.field(branch, "value"),
  );
  if (caller && !tour.failed && step.result === values.result(ofCall()))
    Object.assign(step, { call, label: undefined });
}
