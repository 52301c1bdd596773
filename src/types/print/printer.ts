import type { Checker, Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Findings } from "../findings.ts";
import type { Namer } from "./namer.ts";
import type { Text } from "./text.ts";

/** What the functions that print each kind of type get from the walk. */
export interface Printer {
  program: Program;
  checker: Checker;
  namer: Namer;
  findings: Findings;
  spelling: Spelling;
  /** The rules that hold for the part that is being printed. */
  rules(): Rules;
  /**
   * Prints a part. `index` is what selects it from its owner, as in `Owner[index]`. If that may
   * select a wider type, `isExact` tells.
   */
  print(type: Type, index?: string, isExact?: () => boolean): Text;
  /** Whether every alias is opened here, however deep it lies. */
  opensAliases(): boolean;
  /** Whether a type would be printed by its name here. */
  staysNamed(type: Type): boolean;
  /** Runs `work`, which prints the members of an object, one level deeper. */
  inObject<Result>(work: () => Result): Result;
  /** Runs `work` with some of the rules changed. */
  under<Result>(changes: Partial<Rules>, work: () => Result): Result;
}

/**
 * Users get the `own` spelling. The others serve for comparing: `source` copies constraints from
 * the source as the compiler does, and `legacy` prints as dtsr 0.1 did, mistakes included.
 */
export type Spelling = "own" | "source" | "legacy";

/** What makes one type print differently in different places. */
export interface Rules {
  /** Which names are opened. */
  expand: "none" | "own" | "all";
  /** Type parameters that are printed as another text: as `infer T`, or as their argument. */
  substitutions: ReadonlyMap<Type, Text>;
  /** Type parameters that stand for one member of a union, since a condition distributes them. */
  distributed: ReadonlySet<Type>;
}

/** Runs `work` without opening any name. */
export function keepingNames<Result>(printer: Printer, work: () => Result): Result {
  return printer.rules().expand === "none" ? work() : printer.under({ expand: "none" }, work);
}
