import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { compileFunction } from "node:vm";

/** The bundles of dtsr that nearly every run needs. */
const COMPILED_AHEAD = ["engine.js", "evaluate.job.js"];

/**
 * Compiles those bundles without running them, so that a snapshot holds their code and none of
 * their state. Returns a `require` for bundles, which uses that code while a file's text is the
 * same. So building dtsr again does not need a new snapshot.
 */
export function compileBundles(folder: string): (file: string) => unknown {
  const parameters = ["module", "exports", "require", "__filename", "__dirname"];
  const compile = (filename: string) => {
    const text = readFileSync(filename, "utf8");
    return { text, body: compileFunction(text, parameters, { filename }) };
  };

  // By default V8 compiles a function only when it is first called.
  setFlagsFromString("--no-lazy");
  const bundles = new Map(COMPILED_AHEAD.map((name) => [name, compile(join(folder, name))]));
  setFlagsFromString("--lazy");

  return (file) => {
    const require = process.getBuiltinModule("node:module").createRequire(file);
    const bundle = bundles.get(basename(file));
    if (!bundle || bundle.text !== readFileSync(file, "utf8")) return require(file);

    const module = { exports: {} };
    bundle.body(module, module.exports, require, file, dirname(file));
    return module.exports;
  };
}
