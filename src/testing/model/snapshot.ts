import { createHash } from "node:crypto";

/** What one compiler would write into a matcher's parentheses. */
export interface Snapshot {
  /** The range to replace, in the text on disk. It starts and ends next to ASCII characters. */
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
   * What the range stands for.
   * - `any`: the whole argument, in whichever form fits.
   * - `table`: the whole argument, as a budget for each major version.
   * - `entry`: a further entry at the end of such a table.
   * - `number`: the budget in an entry.
   */
  form: "any" | "table" | "entry" | "number";
}

/** Which snapshots a run writes: none, the missing ones, or also the outdated ones. */
export type Writing = "none" | "missing" | "all";

/** The variable that nearly every CI service sets, and those of Jenkins, TeamCity and Azure. */
const CI_VARIABLES = ["CI", "JENKINS_URL", "TEAMCITY_VERSION", "TF_BUILD"];

export function writingFor(update: boolean | undefined): Writing {
  if (update) return "all";
  const isSet = (name: string): boolean => !/^(|0|false)$/i.test(process.env[name] ?? "");
  return CI_VARIABLES.some(isSet) ? "none" : "missing";
}

/** A hash of a text. Bytes that are not text count as the `_` that the compiler gets for them. */
export function fingerprint(text: string): string {
  return createHash("sha256").update(text.replaceAll("\ufffd", "_")).digest("hex");
}
