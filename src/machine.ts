import { totalmem } from "node:os";

/** The bytes of memory that the machine has, or that a container allows. */
export function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
}
