import type { Expect } from "./expect.ts";
import type { Test } from "./groups.ts";

const nothing = (): void => {};

/** An `expect` whose every matcher does nothing. */
export function inertExpect(): Expect {
  const matchers: object = new Proxy({}, { get: (_, name) => (name === "not" ? matchers : nothing) });
  const start = () => ({ type: matchers });
  return Object.assign(() => start(), { only: start, skip: start, fail: start }) as Expect;
}

/** A `test` or `describe` that never calls its body. */
export function inertGroup(): Test {
  return Object.assign(() => {}, { only: nothing, skip: nothing, todo: nothing });
}
