import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { TypeScript } from "../classic/module.ts";
import { clientFiles } from "../native/client.ts";

/** A call of `require` in the output of `transpileModule`, and its specifier. */
const REQUIRE_CALL = /(?<![\w.])require\("([^"]+)"\)/g;

/** Takes a list of `[imports, run]`, where `imports` gives each specifier's index in the list. */
const LINKER = `(modules, loaded = []) => {
  const load = (index) => {
    const [imports, run] = modules[index];
    if (!loaded[index]) run((loaded[index] = {}), (specifier) => load(imports[specifier]));
    return loaded[index];
  };
  return { sync: load(0), ast: load(1) };
}`;

/**
 * The native compiler's client as one expression, which gives its `ClientModules`. It is published
 * as some ninety ES modules, which take longer to load than the compiler takes to answer, and which
 * a snapshot cannot hold.
 * https://github.com/nodejs/node/issues/44277
 */
export function clientScript(directory: string): string {
  const { sync, ast } = clientFiles(directory);
  const files = [sync, ast];
  const indexOf = (file: string): number => {
    if (!files.includes(file)) files.push(file);
    return files.indexOf(file);
  };

  // The list of files grows while it is walked.
  const modules: string[] = [];
  for (const file of files) {
    const code = toCommonJs(file);
    const imports: Record<string, number> = {};
    for (const [, specifier = ""] of code.matchAll(REQUIRE_CALL)) {
      imports[specifier] = indexOf(createRequire(file).resolve(specifier));
    }
    modules.push(`[${JSON.stringify(imports)}, (exports, require) => {\n${code}\n}]`);
  }
  return `(${LINKER})([${modules.join(",\n")}])`;
}

function toCommonJs(file: string): string {
  const ts: TypeScript = require("typescript");
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    removeComments: true,
  };
  const meta = `(${JSON.stringify({ url: pathToFileURL(file).href })})`;
  const source = readFileSync(file, "utf8").replaceAll("import.meta", () => meta);
  return ts.transpileModule(source, { compilerOptions }).outputText;
}
