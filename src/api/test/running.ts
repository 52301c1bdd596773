// `dtsr test` never executes a test. This is what happens when a unit test runner does.
import { catchUpQuietly, enforce, enforceOnLine, fail, skipsTypes } from "../../setup/lookup.ts";
import type { Expect } from "./expect.ts";
import type { Test } from "./groups.ts";

const nothing = (): void => {};

/** An `expect` whose matchers throw what `dtsr/setup` has found wrong with them. */
export function runningExpect(): Expect {
  catchUpQuietly();
  function get(_: object, name: string | symbol): unknown {
    if (typeof name !== "string" || !/^(not$|to(?!String$|JSON$)[A-Z])/.test(name)) return undefined;
    if (name === "not") return matchers;
    const matcher = (): void => enforce(name, matcher);
    if (name !== "toBeApplicable") return matcher;
    // A decorator is called from elsewhere, so it is looked up where it is read.
    return enforceOnLine(name, get) ? nothing : fail("there is no verdict on this toBeApplicable", get);
  }
  const matchers: object = new Proxy({}, { get });
  function start(): { type: object } {
    // An assertion that stops short never comes to a matcher.
    enforceOnLine("", start);
    return { type: matchers };
  }
  return Object.assign(start, { only: start, skip: start, fail: start }) as unknown as Expect;
}

/** A `test` or `describe` that refuses to run: no runner would hear of it, so it would pass unseen. */
export function runningGroup(): Test {
  function refuse(): void {
    if (!skipsTypes())
      fail("only dtsr test runs the test, it and describe of dtsr/test\n  Use your runner's own.", refuse);
  }
  return Object.assign(refuse, { only: refuse, skip: nothing, todo: nothing });
}
