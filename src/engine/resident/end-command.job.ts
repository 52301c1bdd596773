import { endCommand } from "../../command-end.ts";
import type { JobContext } from "../job.ts";
import { collectGarbage } from "../tidy.ts";

/** Forgets the command that has ended. Returns whether the engine holds at most `mostBytes`. */
export function run({ mostBytes }: { mostBytes: number }, { compiler }: JobContext): boolean {
  endCommand();
  const isSmall = (): boolean => compiler.heldMemory() <= mostBytes;
  if (isSmall()) return true;
  collectGarbage();
  return isSmall();
}
