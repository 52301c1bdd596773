import type { Problem } from "../../compiler/seam.ts";
import type { Findings } from "../../types/printer.ts";
import { type Build, build } from "../build.ts";
import { HARMLESS, LIMITS } from "./codes.ts";
import { forcing } from "./forcing.ts";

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
      // The probe has no error of its own, so any that it gets is a limit, also under a code that is new.
      const limits = program
        .typeErrors(probe)
        .filter((problem) => isLimit(problem) || !HARMLESS.has(problem.code));
      const membersWorked = findings.error || program.counts().instantiations > instantiations;
      if (limits.length > 0 || !membersWorked) return { limits, clean: false };
      const forced = build(plan, {
        probe: forcing(program, findings),
        flags: { noErrorTruncation: !findings.bounded },
      });
      return { limits: forced.program.typeErrors(probe).filter(isLimit), clean: false };
    },
  };
}
