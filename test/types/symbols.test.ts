import { describe, expect, test } from "vitest";
import { bothSides } from "../support/compilers.ts";
import { using } from "../support/evaluate.ts";

describe.each(bothSides)("on TypeScript $version", (compiler) => {
  const { outcome } = using(compiler);

  test("a well-known symbol is qualified where the source hides Symbol", () => {
    const files = "export declare const Symbol: 1; type Key = typeof globalThis.Symbol.iterator;";

    expect(outcome({ files, expression: "[Key, { [globalThis.Symbol.iterator]: 1 }]" })).toBe(
      "[typeof globalThis.Symbol.iterator, { [globalThis.Symbol.iterator]: 1; }]",
    );
  });

  test("a source's own SymbolConstructor is not taken for the built-in one", () => {
    const files = `export interface SymbolConstructor { readonly mine: unique symbol }
      type Main = [SymbolConstructor["mine"]];`;

    expect(outcome({ files })).toBe("[Main[0]]");
  });
});
