// `dtsr test` never executes a test. This is what happens when a unit test runner does.
import { lazy } from "../../memoize.ts";
import {
  catchUpQuietly,
  enforce,
  enforceOnLine,
  fail,
  isSetUp,
  skipsTypes,
} from "../../setup/worker/lookup.ts";
import type { Expect } from "./expect.ts";
import type { Test } from "./groups.ts";

const nothing = (): void => {};

const UNCHECKED = [
  "dtsr: this run does not check type assertions. Make dtsr/setup the runner's global setup,\n",
  "  or, if dtsr test checks them, set DTSR_SKIP_TYPES=1.\n",
].join("");

/** Without the setup, an assertion does nothing. That may be an oversight, so it is said once. */
const warn = lazy(() => {
  const { env = {}, stderr } = globalThis.process ?? {};
  const { VITEST, JEST_WORKER_ID, NODE_TEST_CONTEXT } = env as NodeJS.ProcessEnv;
  const inRunner = VITEST || JEST_WORKER_ID || NODE_TEST_CONTEXT || "describe" in globalThis;
  if (inRunner && !skipsTypes()) stderr?.write(UNCHECKED);
});

/** An `expect` whose matchers throw what `dtsr/setup` has found wrong with them. */
export function runningExpect(): Expect {
  catchUpQuietly();

  function get(_: object, name: string | symbol): unknown {
    if (typeof name !== "string" || !/^(not$|to(?!String$|JSON$)[A-Z])/.test(name))
      return undefined;
    if (name === "not") return matchers;
    if (!isSetUp()) return nothing;
    const matcher = (): void => enforce(name, matcher);
    if (name !== "toBeApplicable") return matcher;
    // A decorator is called from elsewhere, so it is looked up where it is read.
    return enforceOnLine(name, get)
      ? nothing
      : fail("there is no verdict on this toBeApplicable", get);
  }

  const matchers: object = new Proxy({}, { get });
  function start(): { type: object } {
    // An assertion that lacks a matcher has to be failed here, where it starts.
    if (isSetUp()) enforceOnLine("", start);
    else warn();
    return { type: matchers };
  }
  return Object.assign(start, { only: start, skip: start, fail: start }) as unknown as Expect;
}

/**
 * A `test` or `describe` that does nothing. Under the setup it throws, because the runner would
 * never learn of its body, which would then pass unseen.
 */
export function runningGroup(): Test {
  function refuse(): void {
    if (isSetUp() && !skipsTypes())
      fail(
        "only dtsr test runs the test, it and describe of dtsr/test\n  Use your runner's own.",
        refuse,
      );
  }
  return Object.assign(refuse, { only: refuse, skip: nothing, todo: nothing });
}
