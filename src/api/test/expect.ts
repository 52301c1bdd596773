import type { Matchers } from "./matchers.ts";

export interface Expectation {
  /**
   * Leads to the matchers.
   * @example
   * import { expect } from "dtsr/test";
   * expect("a".length).type.toBe<number>();
   */
  type: Matchers & {
    /**
     * Turns the matcher around. A compile error in the assertion still fails it.
     * @example
     * import { expect } from "dtsr/test";
     * expect<string>().type.not.toBeAssignableTo<"a">();
     */
    not: Matchers;
  };
}

interface Start {
  <_Subject>(): Expectation;
  (subject: unknown): Expectation;
}

export interface Expect extends Start {
  /**
   * Skips whatever else is in the file.
   * @example
   * import { expect } from "dtsr/test";
   * expect.only<Awaited<1>>().type.toBe<1>();
   */
  only: Start;
  /**
   * Skips the assertion, compile errors included.
   * @example
   * import { expect } from "dtsr/test";
   * expect.skip<Awaited<never>>().type.toBe<never>();
   */
  skip: Start;
  /**
   * Marks a known bug: it passes while the matcher fails, and fails once the matcher passes.
   * @example
   * import { expect } from "dtsr/test";
   * expect.fail<string[][number]>().type.toBe<string | undefined>();
   */
  fail: Start;
}
