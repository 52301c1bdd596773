import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { TypeScript } from "../classic/module.ts";
import { clientFiles } from "../native/client.ts";

/**
 * The native compiler's client as one expression, which gives its `ClientModules`. It is published as some ninety
 * ES modules, which take longer to load than the compiler takes to answer, and which a snapshot cannot hold.
 */
export function clientScript(directory: string): string {
  const ts: TypeScript = require("typescript");
  const compilerOptions = {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
    removeComments: true,
  };
  const { sync, ast } = clientFiles(directory);
  const files = [sync, ast];
  const modules: string[] = [];
  for (const file of files) {
    const meta = `(${JSON.stringify({ url: pathToFileURL(file).href })})`;
    const source = readFileSync(file, "utf8").replaceAll("import.meta", () => meta);
    const { outputText } = ts.transpileModule(source, { compilerOptions });
    const links = Array.from(
      outputText.matchAll(/(?<![\w.])require\("([^"]+)"\)/g),
      ([, specifier = ""]) => {
        const target = createRequire(file).resolve(specifier);
        return [specifier, files.includes(target) ? files.indexOf(target) : files.push(target) - 1];
      },
    );
    modules.push(
      `[${JSON.stringify(Object.fromEntries(links))}, (exports, require) => {\n${outputText}\n}]`,
    );
  }
  return `((modules, loaded = []) => {
    const load = (index) => {
      const [links, run] = modules[index];
      if (!loaded[index]) run((loaded[index] = {}), (specifier) => load(links[specifier]));
      return loaded[index];
    };
    return { sync: load(0), ast: load(1) };
  })([${modules.join(",\n")}])`;
}
