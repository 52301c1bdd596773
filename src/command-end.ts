// A resident engine serves one command after another. What it remembers without checking it against
// the disk must be forgotten in between, or a later command would get an earlier one's answer.

// They are kept on the global object, because each job is a bundle of its own.
const holder = globalThis as { dtsrCleanUps?: Set<() => void> };

/** Calls `cleanUp` once, when the present command ends. An engine that ends with it never does. */
export function whenCommandEnds(cleanUp: () => void): void {
  holder.dtsrCleanUps ??= new Set();
  holder.dtsrCleanUps.add(cleanUp);
}

export function endCommand(): void {
  const cleanUps = holder.dtsrCleanUps ?? [];
  holder.dtsrCleanUps = undefined;
  for (const cleanUp of cleanUps) cleanUp();
}

/** Returns a function that gives the present command's own value, which `create` makes. */
export function perCommand<Value>(create: () => Value): () => Value {
  let value: Value | undefined;
  const forget = (): void => {
    value = undefined;
  };
  return () => {
    whenCommandEnds(forget);
    value ??= create();
    return value;
  };
}
