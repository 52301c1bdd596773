import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { compileFunction } from "node:vm";
import { COMPILED_AHEAD } from "./entry.ts";

/**
 * Compiles the bundles that nearly every run needs, without running them, so that a snapshot holds
 * their code and none of their state. Returns a function that runs one as a CommonJS module.
 */
export function compileBundles(folder: string): (file: string) => object | undefined {
  const parameters = ["module", "exports", "require", "__filename", "__dirname"];
  const compile = (filename: string) =>
    compileFunction(readFileSync(filename, "utf8"), parameters, { filename });

  // By default V8 compiles a function only when it is first called.
  setFlagsFromString("--no-lazy");
  const bodies = new Map(COMPILED_AHEAD.map((name) => [name, compile(join(folder, name))]));
  setFlagsFromString("--lazy");

  return (file) => {
    const body = bodies.get(basename(file));
    if (!body) return undefined;

    const module = { exports: {} };
    const require = process.getBuiltinModule("node:module").createRequire(file);
    body(module, module.exports, require, file, dirname(file));
    return module.exports;
  };
}
