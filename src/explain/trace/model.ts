// An evaluation as a tree whose parts are read from the mirrors only when a view asks for them.
import type { Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Node } from "../../compiler/syntax.ts";
import type { Callee, ConditionSite, MappedSite, MirrorPlan } from "../mirror/sites.ts";
import type { Condition, Entry, Place, Step } from "../steps.ts";
import type { Significance } from "./significance.ts";
import type { Values } from "./values.ts";

export interface Trace {
  /** The program with the twins in it. The plan's nodes are from the program without them. */
  program: Program;
  plan: MirrorPlan;
  values: Values;
  significance: Significance;
  /** The run ended in a limit, so a result must not be asked for before its steps are shown. */
  failed: boolean;
  /** What lies on the way to the step that decided the result. `searchWhy` fills it. */
  decisive: Set<Event>;
  /** For the false conditions that decided the result, the path to the first mismatch. */
  reasons: Map<Test, string>;
  /** What is told at the end of the steps that decided the result. */
  conclusions: Map<Call, Event[]>;
  /** The node of `program` that is the same as a node of the plan. */
  nodeWithTwins(node: Node): Node;
  /** Whether a node of the plan is the same as one of `program`. */
  isSameNode(planned: Node, withTwins: Node): boolean;
  /** The place of a node of the plan, or of `program`. */
  placeOf(node: Node): Place;
}

/** A part of a declaration in which the type parameters have fixed values. */
export interface Frame {
  /** Has a member for each site in the scope. */
  mirror: Type;
  /** The step that its events belong to. */
  step: Call;
  /** The scope around it in the same declaration. */
  outer?: Frame;
  /** The condition that it is a branch of, or the key of a mapped type that it is for. */
  binder?: Test | KeyVisit;
  /** The node whose value is the result of `step`, if one in this scope is. */
  tail: Node | undefined;
  /** What was read for each site, so that a step is the same object each time. */
  read: Map<Node, unknown>;
}

/** A node and the values that its type parameters have. */
export interface BoundNode {
  node: Node;
  scope: Frame;
}

export interface Call {
  kind: "call";
  of: "query" | "alias" | "member" | "variable" | "function" | "union member";
  name: string;
  callee?: Callee;
  /** What it runs. Its name, if it has one, is the step's place. */
  declaration: Node;
  caller?: BoundNode;
  /** It is the last thing that its caller does, so the two have one result. */
  isTail: boolean;
  /** Nothing happens in it that is worth a step. */
  isTrivial: boolean;
  /** It has no arguments, and so is the same wherever it is used. */
  isConstant: boolean;
  /** The same for calls that do the same; undefined if that cannot be told. */
  identity(): unknown;
  /** Undefined if the compiler gave up on an argument. */
  title(): Pick<Step, "call" | "label"> | undefined;
  result(): Type | undefined;
  /** What is told before the inside, such as a function's type arguments. */
  facts: Fact[];
  inside(): Inside;
  /** For an alias, the value of its first argument. */
  subject?(): Type | undefined;
  /** For a member, the step in an `extends` clause that gives its interface this type argument. */
  inherited?(index: number): Call | undefined;
}

export type Inside =
  | ({ kind: "type" } & BoundNode)
  | { kind: "test"; test: Test }
  | { kind: "calls"; calls: Call[] }
  | { kind: "closed" }
  | Gap;

/** A condition on one checked type. */
export interface Test {
  kind: "test";
  site: ConditionSite;
  /** The scope that the conditional type stands in. */
  scope: Frame;
  branch: Condition["branch"];
  /** The mirror that has the values `check` and `k*`, and what those names start with in it. */
  values: { mirror: Type; prefix: string };
  /** One, or two for `any`. There are none for a union or for `never`. */
  branches: BoundNode[];
}

/** How a conditional type went. For a union, `members` has the test of each. */
export interface Decision {
  kind: "decision";
  test: Test;
  members: { test: Test; step: Call | undefined }[];
}

/** A mapped type's work on one key. */
export interface KeyVisit {
  kind: "key";
  site: MappedSite;
  scope: Frame;
}

/** A line that is no step and no condition. It is undefined if the compiler gave up on a value. */
export interface Fact {
  kind: "fact";
  describe(): Entry | undefined;
}

/** The compiler gave up on a value, because of an error or a limit. */
export interface Gap {
  kind: "gap";
}

export type Event = Call | Test | KeyVisit | Fact | Gap;

export const GAP: Gap = { kind: "gap" };

export function fact(entry: Entry): Fact {
  return { kind: "fact", describe: () => entry };
}

/** Reads a site in a scope once. */
export function readOnce<Reading>(scope: Frame, node: Node, read: () => Reading): Reading {
  if (!scope.read.has(node)) scope.read.set(node, read());
  return scope.read.get(node) as Reading;
}
