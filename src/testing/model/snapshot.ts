import { createHash } from "node:crypto";

/** What one compiler would write into a matcher's parentheses. */
export interface Snapshot {
  /** The range to replace, in the text on disk. An ASCII character follows it, and starts it if it is not empty. */
  start: number;
  end: number;
  /** The fingerprint of the text that the range is in. */
  basis: string;
  state: "missing" | "outdated" | "current";
  /** Source text; or a cost, whose text depends on what the other compilers find. */
  value: string | Cost;
}

export interface Cost {
  major: number;
  instantiations: number;
  /**
   * What the range stands for. `any`: the whole argument, in whichever form fits. `table`: the whole argument, as a
   * budget for each major. `entry`: a further entry at the end of such a table. `number`: the budget in an entry.
   */
  form: "any" | "table" | "entry" | "number";
}

/** Which snapshots a run writes: none, the missing ones, or also the outdated ones. */
export type Writing = "none" | "missing" | "all";

/** CI is told by the variable that nearly every service sets, and by those of Jenkins, TeamCity and Azure. */
export function writingFor(update: boolean | undefined): Writing {
  const isSet = (name: string): boolean => !/^(|0|false)$/i.test(process.env[name] ?? "");
  return update
    ? "all"
    : ["CI", "JENKINS_URL", "TEAMCITY_VERSION", "TF_BUILD"].some(isSet)
      ? "none"
      : "missing";
}

/** The same for a text as it is read and as it is given to the compiler, which gets `_` for bytes that are not text. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text.replaceAll("\ufffd", "_")).digest("hex");
}
