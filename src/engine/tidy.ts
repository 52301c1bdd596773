const JOBS_BETWEEN = 16;

let jobs = 0;
let collect: (() => void) | undefined;

/**
 * For a job that leaves a whole program behind: now and then, collects garbage once the answer is out. An engine's
 * heap is set up for one large evaluation, so V8 would let hundreds of small ones pile up first.
 */
export function tidySoon(): void {
  if (++jobs % JOBS_BETWEEN > 0) return;
  setImmediate(() => {
    collect ??= settleIn();
    collect();
  });
}

/** Sets V8 up for an engine that stays, and returns its collector. */
function settleIn(): () => void {
  const { setFlagsFromString } = process.getBuiltinModule("node:v8");
  // After some hundred programs, V8 would spend over 100 MB on optimising the huge function that makes a checker.
  setFlagsFromString("--max-optimized-bytecode-size=16384");
  setFlagsFromString("--expose-gc");
  return process.getBuiltinModule("node:vm").runInNewContext("gc");
}
