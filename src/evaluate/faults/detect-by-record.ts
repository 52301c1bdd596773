import type { Program } from "../../compiler/seam.ts";
import { isLimit } from "./codes.ts";
import type { Detector } from "./detector.ts";

/** For a compiler whose checker keeps a record of the errors that it meets while it answers. */
export function detectByRecord(program: Program): Detector {
  const before = program.raised()?.length;
  return {
    evaluated() {},
    finish() {
      const raised = program.raised() ?? [];
      return { limits: raised.filter(isLimit), errors: raised.length === before ? "none" : "some" };
    },
  };
}
