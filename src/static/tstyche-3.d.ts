// What `import ... from "tstyche"` means in a project on TSTyche 1 to 3. These versions have
// matchers that were removed later.
import type { expect as current } from "./test.js";

export { describe, it, omit, pick, test } from "./test.js";

type CurrentMatchers = ReturnType<typeof current>["type"]["not"];

type Primitive =
  | "Any"
  | "BigInt"
  | "Boolean"
  | "Never"
  | "Null"
  | "Number"
  | "String"
  | "Symbol"
  | "Undefined"
  | "UniqueSymbol"
  | "Unknown"
  | "Void";

type Matchers = CurrentMatchers &
  Record<`toBe${Primitive}`, () => void> &
  Record<"toEqual" | "toBeAssignable" | "toMatch", CurrentMatchers["toBe"]>;

interface Start {
  <_Subject>(): { type: Matchers & { not: Matchers } };
  (subject: unknown): { type: Matchers & { not: Matchers } };
}

type Modified = Start & { fail: Start };

interface Expect extends Start {
  fail: Start;
  only: Modified;
  skip: Modified;
}

export declare const expect: Expect;
