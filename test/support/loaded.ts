import { afterAll, beforeAll } from "vitest";
import { isNative, loadCompiler } from "../../src/compiler/load.ts";
import type { Compiler, Installation } from "../../src/compiler/seam.ts";

/** A worker keeps each classic compiler for all its test files, warm and with its parsed libraries. */
const kept = new Map<string, Compiler>();

/** Gives `onLoad` a real compiler in this process before the tests of a `describe` run. */
export function loadForTests(installation: Installation, onLoad: (compiler: Compiler) => void) {
  let compiler: Compiler;
  beforeAll(async () => {
    compiler = kept.get(installation.directory) ?? (await loadCompiler(installation));
    if (!isNative(installation)) kept.set(installation.directory, compiler);
    onLoad(compiler);
  });
  afterAll(() => (isNative(installation) ? compiler.close() : undefined));
}
