import { createRequire, isBuiltin } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { absolute, stat } from "../../paths.ts";
import { isInstalled, isJson } from "../../project/source/kind.ts";
import { readSource } from "../../project/source/read.ts";
import { parseJson } from "../model/json.ts";
import { unknownFrom } from "./stand-ins.ts";

const ENDINGS = ["", ".ts", ".mts", ".js", ".mjs", ".cjs", ".cts", "/index.ts", "/index.js"];

const PARAMETERS = "module, exports, require, __filename, __dirname, __importMeta";

interface Module {
  exports: { default?: unknown };
  /** Settles when a module that uses `await` has run. */
  done?: unknown;
}

/**
 * Returns a function that runs a config file and gives its default export. Like Vite, it takes
 * TypeScript and both kinds of module. It adds each file that it runs to `read`.
 */
export function moduleLoader(vite: object, read: string[]): (file: string) => Promise<unknown> {
  const modules = new Map<string, Module>();

  /** Only the config itself may `await` at its top level, since `require` cannot wait. */
  function run(file: string, mayAwait: boolean): Module {
    const started = modules.get(file);
    if (started) return started;

    const module: Module = { exports: {} };
    modules.set(file, module);
    read.push(file);
    const { text } = readSource(file);
    if (isJson(file)) return Object.assign(module, { exports: parseJson(text) });

    // The inner function lets a file declare its own `__dirname` or `require`.
    const body = `return (${mayAwait ? "async" : ""} () => {${toCommonJs(text)}\n})()`;
    const meta = { url: pathToFileURL(file).href, filename: file, dirname: dirname(file) };
    const require = (specifier: string): unknown => importFrom(file, specifier);
    const values = [module, module.exports, require, file, meta.dirname, meta];
    module.done = new Function(PARAMETERS, body)(...values);
    return module;
  }

  function importFrom(file: string, specifier: string): unknown {
    if (/^vite(st)?(\/|$)/.test(specifier)) return vite;
    if (specifier.startsWith(".")) return run(resolveRelative(file, specifier), false).exports;

    const require = createRequire(file);
    try {
      const target = absolute(require.resolve(specifier));
      const isPackage = isBuiltin(specifier) || isInstalled(target);
      return isPackage ? require(specifier) : run(target, false).exports;
    } catch {
      return unknownFrom(specifier);
    }
  }

  return async (file) => {
    const module = run(file, true);
    await module.done;
    return module.exports.default ?? module.exports;
  };
}

function resolveRelative(from: string, specifier: string): string {
  const path = absolute(dirname(from), specifier);
  const candidates = [...ENDINGS.map((ending) => path + ending), path.replace(/js$/, "ts")];
  const file = [...candidates, `${path}.json`].find((each) => stat(each)?.isFile());
  if (!file) throw new Error(`${specifier} cannot be found`);
  return file;
}

function toCommonJs(text: string): string {
  const ts = require("typescript") as typeof import("typescript");
  const { outputText, diagnostics: [error] = [] } = ts.transpileModule(
    text.replace(/^#!.*/, "").replaceAll("import.meta", "__importMeta"),
    {
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 },
      reportDiagnostics: true,
    },
  );
  if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, "\n"));
  return outputText;
}
