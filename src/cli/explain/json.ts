// The form that `--json` prints. docs/explain.md describes its fields.
import type { Chain, Entry, Step } from "../../explain/steps.ts";
import { locationOf } from "./phrases.ts";

/**
 * A tail call is nested in its caller's `steps`. That can go deeper than `JSON.stringify` can, so
 * the text of a chain is put together here.
 */
export function chainToJson({ links, result }: Chain): string {
  const steps = links.filter((link) => link.kind === "step");
  const openings = steps.map((step, index) => {
    const inner = entriesOf(step, "chain").map(chainToJson);
    const hasTailCall = index < steps.length - 1;
    const fields = JSON.stringify(leadingFields(step, result)).slice(0, -1);
    return `${fields},"steps":[${inner.join(",")}${hasTailCall && inner.length > 0 ? "," : ""}`;
  });
  const closings = steps.map((step) => {
    const fields = JSON.stringify(trailingFields(step)).slice(1);
    return fields === "}" ? "]}" : `],${fields}`;
  });
  return openings.join("") + closings.reverse().join("");
}

function entriesOf<Kind extends Entry["kind"]>({ entries }: Step, kind: Kind) {
  return entries.filter((entry): entry is Extract<Entry, { kind: Kind }> => entry.kind === kind);
}

function leadingFields(step: Step, result: string | null): object {
  const conditions = entriesOf(step, "condition").map(
    ({ kind: _kind, decisive: _decisive, ...condition }) => condition,
  );
  return { call: step.call, location: locationOf(step), conditions, result };
}

function trailingFields(step: Step): object {
  const omitted = entriesOf(step, "omission").reduce((sum, { count }) => sum + count, 0);
  const [overload] = entriesOf(step, "overload");
  const typeArguments = entriesOf(step, "typeArgument").map(({ name, value }) => [name, value]);
  const origins = entriesOf(step, "origin").map((origin) => ({
    text: origin.text,
    location: locationOf(origin),
  }));

  return {
    repeated: step.repeated,
    omitted: omitted || undefined,
    function: overload && {
      call: step.label,
      signature: overload.signature,
      overload: overload.position,
      overloads: overload.count,
      typeArguments: Object.fromEntries(typeArguments),
    },
    unfollowed: entriesOf(step, "unfollowed")[0]?.reason,
    origins: origins.length > 0 ? origins : undefined,
  };
}
