// An explanation as plain data, which passes from the engine to the command.
import type { Diagnostic } from "../errors.ts";

/** A call, the tail calls that it goes on with, and the one result that they share. */
export interface Chain {
  kind: "chain";
  /** The first link is always a step. */
  links: [Step, ...(Step | Fold)[]];
  /** Null where the compiler gave up, or did not get that far. */
  result: string | null;
}

export interface Place {
  file: string;
  line: number;
}

/** One call: of an alias, of a function, of an interface's member, or for one member of a union. */
export interface Step extends Place {
  kind: "step";
  /** A type expression whose plain evaluation gives the chain's result. */
  call: string;
  /** The text to show in place of `call`, where `call` is not something that the user wrote. */
  label?: string;
  /** What happened inside, in the order of evaluation, without the tail call. */
  entries: Entry[];
  /** Set if the inside of an equal call is shown further up. */
  repeated?: true;
  /** Some of its entries are left out to save room. */
  folded?: true;
  /** It is on the way to the step that decided the result. */
  decisive?: true;
  /** Its declaration, as an index into `Explanation.sources`. */
  source?: number;
}

export interface Condition {
  kind: "condition";
  check: string;
  extends: string;
  /** `both` is for `any`, `each` for a union that it distributes over, and `none` for `never`. */
  branch: "true" | "false" | "both" | "each" | "none";
  /** What each `infer` found. */
  bindings: Record<string, string>;
  /** For a false condition that decided the result: the path to the first mismatch. */
  reason?: string;
  decisive?: true;
}

/** The key of a mapped type that the following entries are for. */
export interface Key {
  kind: "key";
  name: string;
  value: string;
}

/** The signature that the compiler chose for a call of a function. */
export interface Overload {
  kind: "overload";
  signature: string;
  /** Counts from 1. */
  position: number;
  count: number;
}

/** A type argument of a function call, whether written or inferred. */
interface TypeArgument {
  kind: "typeArgument";
  name: string;
  value: string;
  /** Why it is `unknown`. */
  remark?: string;
}

/** Says why the inside of a step is not shown. */
export interface Unfollowed {
  kind: "unfollowed";
  reason: string;
}

/** Says where the value that `--why` looks for was made. */
interface Origin extends Place {
  kind: "origin";
  text: string;
}

/** Steps that a bound cut off. */
interface Omission {
  kind: "omission";
  bound: keyof StepBounds;
  count: number;
}

/** Calls in the middle of a loop, or members of a union, that are left out to save room. */
export interface Fold {
  kind: "fold";
  what: "calls" | "nested calls" | "members";
  count: number;
  /** The aliases that were called. */
  names: string[];
}

export type Entry =
  Chain | Condition | Key | Overload | TypeArgument | Unfollowed | Origin | Omission | Fold;

export interface StepBounds {
  /** The levels of steps below the first, tail calls included. */
  depth: number;
  /** The levels of steps below the first, without tail calls. */
  nesting: number;
  maxSteps: number;
}

/** Which part of the evaluation is asked for. */
export type View =
  /** The steps that matter most, in at most this many lines. */
  | { kind: "outline"; lines: number }
  /** Every step within the bounds. `annotated` adds each step's source and marks the why chain. */
  | { kind: "whole"; bounds: StepBounds; annotated?: boolean }
  /** The way to the step that decided the result. */
  | { kind: "why"; unfolded: boolean }
  /** The calls of one alias. */
  | { kind: "only"; alias: string; bounds: StepBounds };

export interface Explanation {
  /** The tree, or for `only`, one chain for each call. */
  chains: Chain[];
  /** Set, in place of all else, if the program has yet to get the input that it asks for. */
  action?: { read: string[] };
  /** For `only`: the bounds that kept the list from being complete. */
  cutBy?: (keyof StepBounds)[];
  /** For `why`: the member of the result that is explained, if the query did not ask for one. */
  member?: string;
  /** For `why`: the options that are set so that the result is not the usual one. */
  options?: OptionEffect[];
  sources?: DeclarationText[];
  /** What `tsc` does not report, and the result may depend on. */
  notes?: readonly Diagnostic[];
}

/** With a compiler option turned the other way, the result would be another. */
export interface OptionEffect {
  option: string;
  isOn: boolean;
  otherwise: string;
}

/** The text of a declaration, and where it starts. */
export interface DeclarationText extends Place {
  text: string;
}

/** Whether a chain is printed as `call = result`, with nothing between the two. */
export function isOneLine({ links }: Chain): boolean {
  return links.length === 1 && links[0].entries.length === 0;
}

/** The lines that a chain takes in a terminal. */
export function countLines(chain: Chain): number {
  if (isOneLine(chain)) return 1;
  const entries = chain.links.flatMap((link) => (link.kind === "step" ? link.entries : []));
  const linesOf = (entry: Entry): number => {
    if (entry.kind === "chain") return countLines(entry);
    return entry.kind === "condition" && entry.reason ? 2 : 1;
  };
  return entries.reduce((sum, entry) => sum + linesOf(entry), chain.links.length + 1);
}
