type Body = () => void | Promise<void>;

export interface Test {
  (name: string, body: Body): void;
  /**
   * Skips whatever else is in the file.
   * @example
   * import { expect, test } from "dtsr/test";
   * test.only("the one being fixed", () => expect<Awaited<1>>().type.toBe<1>());
   */
  only(name: string, body: Body): void;
  /**
   * Skips it, compile errors included.
   * @example
   * import { expect, test } from "dtsr/test";
   * test.skip("waits for a compiler fix", () => expect<Awaited<never>>().type.toBe<never>());
   */
  skip(name: string, body: Body): void;
  /**
   * Notes what is still to be written. It counts as skipped.
   * @example
   * import { test } from "dtsr/test";
   * test.todo("handles readonly tuples");
   */
  todo(name: string, body?: Body): void;
}

export interface Describe extends Test {}
