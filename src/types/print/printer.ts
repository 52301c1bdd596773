import type { Checker, Name, Type } from "../../compiler/checker.ts";
import type { Program } from "../../compiler/seam.ts";
import type { Findings } from "../findings.ts";
import type { Namer } from "./namer.ts";
import type { Printed } from "./printed.ts";

/** What the functions that print each kind of type get from the walk. */
export interface Printer {
  program: Program;
  checker: Checker;
  namer: Namer;
  findings: Findings;
  /** Copies type parameters' constraints from the source, as newer compilers do. */
  copiesConstraints: boolean;
  /** The rules that hold for the part that is being printed. */
  rules(): Rules;
  /**
   * Prints a part. `index` is what selects it from its owner, as in `Owner[index]`. If that may
   * select a wider type, `isExact` tells.
   */
  print(type: Type, index?: string, isExact?: () => boolean): Printed;
  /** A text that is plain data, as a part of the type that is being printed. */
  plain(text: string): Printed;
  /** Whether the types that go by a name are likely to be opened here, however deep they lie. */
  likelyOpens(name: Name): boolean;
  /** Whether a type would be printed by its name here. */
  staysNamed(type: Type): boolean;
  /** Runs `work`, which prints the members of an object, one level deeper. */
  inObject<Result>(work: () => Result): Result;
  /** Runs `work` with some of the rules changed. */
  under<Result>(changes: Partial<Rules>, work: () => Result): Result;
}

/** What makes one type print differently in different places. */
export interface Rules {
  /** Which names are opened. */
  expand: "none" | "own" | "all";
  /** Type parameters that are printed as another text: as `infer T`, or as their argument. */
  substitutions: ReadonlyMap<Type, Printed>;
  /** Type parameters that stand for one member of a union, since a condition distributes them. */
  distributed: ReadonlySet<Type>;
}

/** Runs `work` without opening any name. */
export function keepingNames<Result>(printer: Printer, work: () => Result): Result {
  return printer.rules().expand === "none" ? work() : printer.under({ expand: "none" }, work);
}
