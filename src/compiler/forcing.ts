import type { Name } from "./checker.ts";

/**
 * The parts of a type that printing looked at, described so that code can be generated which makes
 * the compiler evaluate the same parts.
 */
export interface VisitedParts {
  /** What selects each part, such as the `"a"` of `T["a"]`. */
  indexes: Set<string>;
  /** How many levels deep the deepest part lies. */
  depth: number;
  /** The most signatures of one kind that a part has. */
  overloads: number;
  /** A part has a getter or a setter. */
  accessors: boolean;
  /** The generic interfaces and classes whose arguments were looked at, and how many those are. */
  containers: Map<Name, number>;
  /**
   * A part is more than data: it has a signature, an index signature or an accessor, is `any` or
   * `unknown`, or is a name with arguments. If none is, keys alone lead to every part.
   */
  beyondData: boolean;
  /** A part is left by a name without arguments, such as `Date`, whose members were not printed. */
  closedNames: boolean;
}

/** Code whose check makes the compiler evaluate parts of a type, and report their limits. */
export interface Forcing {
  /** Declarations for the probe. */
  helpers: string;
  /** Statements that force the members of a type, for any scope in which it can be named. */
  statementsFor(type: string): string;
}
