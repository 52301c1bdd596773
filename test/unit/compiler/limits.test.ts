import { describe, expect, test } from "vitest";
import { liftingLimits, namingLimits } from "../../../src/compiler/classic/limits.ts";
import { readCompiler } from "../../../src/compiler/classic/module.ts";
import { compilers } from "../../support/compilers.ts";

const classic = [compilers["5.0"], compilers["5.9"], compilers["6.0"]];

describe.each(classic)("the source of TypeScript $version", ({ directory }) => {
  const source = readCompiler(directory);

  test("has every limit where it is expected", () => {
    const found = Object.values(namingLimits(source)).filter((edits) => edits.length > 0);
    expect(found).toHaveLength(5);
    expect(liftingLimits(source, "real calls")).toBeDefined();
  });

  test.each([
    ["tailCount === 1e3", "tailCount === 2e3"],
    ["instantiationDepth === 100", "instantiationDepth === 6400"],
    ["size >= 1e5", "size >= 1e6"],
    ["totalInstantiationCount++;", "totalInstantiationCount++; totalInstantiationCount++;"],
  ])("is not lifted by half if %s has been patched", (old, patched) => {
    const text = source.text.replace(old, patched);
    expect(liftingLimits({ ...source, text }, "all calls")).toBeUndefined();
  });
});
