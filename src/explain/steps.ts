/** A call of an alias, or one member's share of a distributive condition. */
export interface Step {
  kind: "step";
  /** An expression whose plain evaluation gives `result`. */
  call: string;
  /** What to show in place of `call`, where that is made up for one member of a union. */
  label?: string;
  file: string;
  line: number;
  /** What happened inside, in the order of evaluation. */
  entries: Entry[];
  /** Null where the compiler gave up, or did not get that far. */
  result: string | null;
  /** It is the last thing that its caller does, so the two have one result. */
  tail?: true;
  /** The same call is opened further up. */
  repeated?: true;
}

export interface Condition {
  kind: "condition";
  check: string;
  extends: string;
  /** `both` is for `any`, `each` for a union that it distributes over, and `none` for `never`. */
  branch: "true" | "false" | "both" | "each" | "none";
  /** What each `infer` found. */
  bindings: Record<string, string>;
}

/** The key of a mapped type that the following entries are for. */
export interface Key {
  kind: "key";
  name: string;
  value: string;
}

export interface Omission {
  kind: "omission";
  bound: keyof Bounds;
  count: number;
}

export type Entry = Step | Condition | Key | Omission;

export interface Bounds {
  /** The levels of steps below the first. */
  depth: number;
  maxSteps: number;
}

/** The step that `step` hands over to, if it ends in a tail call. */
export function tailOf(step: Step): Step | undefined {
  const last = step.entries.at(-1);
  return last?.kind === "step" && last.tail ? last : undefined;
}
