import type { Problem } from "../../compiler/seam.ts";
import type { Findings } from "../../types/printer.ts";
import { type Build, build, RESULT_ANYWHERE } from "../build.ts";
import { LIMITS } from "./codes.ts";

/** The least work in which the compiler can hit its limit on nesting. */
const NESTING_LIMIT = 100;

/** Watches an evaluation for the compiler's limits, which leave no trace once a condition has swallowed them. */
export interface LimitWatch {
  /** To be called between getting the result and looking into it. */
  evaluated(): void;
  /** The limits that were hit, and whether the compiler is known to have run into no error at all. */
  finish(findings: Findings): { limits: Problem[]; clean: boolean };
}

export function watchLimits({ program, probe, plan }: Build): LimitWatch {
  const isLimit = ({ code }: Problem): boolean => LIMITS.has(code);
  const before = program.raised()?.length;
  // A compiler that cannot tell what it ran into is made to check the same type, on another core.
  program.checkAhead(probe);
  let instantiations = 0;
  return {
    evaluated() {
      instantiations = program.counts().instantiations;
    },
    finish(findings) {
      const raised = program.raised();
      if (raised) return { limits: raised.filter(isLimit), clean: raised.length === before };
      const limits = program.typeErrors(probe).filter(isLimit);
      const membersWorked = findings.error || program.counts().instantiations - instantiations >= NESTING_LIMIT;
      if (limits.length > 0 || !membersWorked) return { limits, clean: false };
      return {
        limits: build(plan, { probe: forcing(findings) })
          .program.typeErrors(probe)
          .filter(isLimit),
        clean: false,
      };
    },
  };
}

/** A file whose check evaluates the members that a walk looked at. It goes level by level, to add no depth itself. */
function forcing({ indexes, depth }: Findings): string {
  const keys = [...indexes].filter((index) => /^(".*"|number|string|symbol)$/s.test(index));
  // `keyof` gives a numeric key as a number, and a tuple's positions as strings.
  const all = [...keys, ...keys.filter((key) => /^"\d+"$/.test(key)).map((key) => key.slice(1, -1))];
  const positions = [...indexes].filter((index) => /^\d+$/.test(index)).map((index) => `"${index}"`);
  const levels = Array.from({ length: depth + 1 }, (_, at) => `type Level${at + 1} = Inside<Level${at}>;`);
  return `export {};
type Keys = ${[...all, ...positions, "never"].join(" | ")};
type At<T, K> = K extends keyof T ? [T[K]] : never;
type Call<T> = T extends (...given: infer P) => infer R ? [P] | [R] : never;
type Parts<T> = T extends object ? At<T, Keys & (keyof T | number)> | Call<T> : never;
type Inside<Boxed> = Boxed extends [infer T] ? Parts<T> : never;
type Level0 = [${RESULT_ANYWHERE}];
${levels.join("\n")}`;
}
