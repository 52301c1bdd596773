import { type Bounds, type Condition, type Entry, type Step, tailOf } from "../../explain/steps.ts";
import { highlight } from "../../output/render.ts";
import { escapeControls, type Paint } from "../../output/terminal.ts";
import { displayPath } from "../../paths.ts";

const FLAGS: Record<keyof Bounds, string> = { depth: "--depth", maxSteps: "--max-steps" };

const OUTCOMES: Record<Condition["branch"], string> = {
  true: "true",
  false: "false",
  both: "any takes both branches, and the result is their union",
  each: "distributes over each member",
  none: "never has no members to distribute over, so the result is never",
};

const locationOf = ({ file, line }: Step): string => `${displayPath(file)}:${line}`;

/** An evaluation as a tree. A tail call goes on at its caller's level, and the chain has one result. */
export function renderTree(root: Step, bounds: Bounds, paint: Paint): string {
  const lines: string[] = [];
  const type = (text: string): string => highlight(escapeControls(text), paint);
  const add = (margin: string, text: string): unknown =>
    lines.push(`${margin && paint("dim", margin)}${text}\n`);

  function describe(entry: Exclude<Entry, Step>): string {
    if (entry.kind === "key") return `for ${entry.name} = ${type(entry.value)}`;
    if (entry.kind === "omission") {
      const what = entry.count === 1 ? "1 more step" : `${entry.count} more steps`;
      return paint(
        "yellow",
        `... ${what} left out by ${FLAGS[entry.bound]} ${bounds[entry.bound]}`,
      );
    }
    const bindings = Object.entries(entry.bindings).map(
      ([name, value]) => `, ${name} = ${type(value)}`,
    );
    const outcome = paint(entry.branch === "false" ? "red" : "cyan", OUTCOMES[entry.branch]);
    return `${type(entry.check)} extends ${type(entry.extends)}: ${outcome}${bindings.join("")}`;
  }

  function chain(head: Step, opening: string, margin: string): void {
    for (let step: Step | undefined = head; step; step = tailOf(step)) {
      const note = paint("dim", step.repeated ? "(as above)" : escapeControls(locationOf(step)));
      add(
        step === head ? opening : `${margin}→ `,
        `${paint("bold", type(step.label ?? step.call))}  ${note}`,
      );
      for (const entry of step.entries) {
        if (entry.kind !== "step") add(`${margin}│ `, describe(entry));
        else if (!entry.tail) chain(entry, `${margin}├─ `, `${margin}│  `);
      }
    }
    add(`${margin}= `, head.result === null ? paint("red", "(no result)") : type(head.result));
  }

  chain(root, "", "");
  return lines.join("");
}

/** The form that `--json` prints. */
export function toPlain(step: Step): object {
  const { call, entries, result, repeated } = step;
  const omitted = entries.reduce(
    (sum, entry) => sum + (entry.kind === "omission" ? entry.count : 0),
    0,
  );
  return {
    call,
    location: locationOf(step),
    conditions: entries
      .filter((entry) => entry.kind === "condition")
      .map(({ kind: _, ...condition }) => condition),
    result,
    steps: entries.filter((entry) => entry.kind === "step").map(toPlain),
    repeated,
    omitted: omitted || undefined,
  };
}
