const JOBS_BETWEEN_COLLECTIONS = 16;

let jobs = 0;
let collector: (() => void) | undefined;

/**
 * Call this in a job that leaves a whole program behind. After every few such jobs, it collects
 * garbage once the answer is sent. An engine's heap is sized for one large evaluation, so V8 would
 * otherwise let hundreds of small ones pile up.
 */
export function tidySoon(): void {
  jobs++;
  if (jobs % JOBS_BETWEEN_COLLECTIONS === 0) setImmediate(collectGarbage);

  // After some hundred programs, V8 would spend over 100 MB on optimising `createTypeChecker`.
  if (jobs === JOBS_BETWEEN_COLLECTIONS) setV8Flag("--max-optimized-bytecode-size=16384");
}

export function collectGarbage(): void {
  if (!collector) {
    setV8Flag("--expose-gc");
    collector = process.getBuiltinModule("node:vm").runInNewContext("gc");
  }
  collector?.();
}

function setV8Flag(flag: string): void {
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
}
