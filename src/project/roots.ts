import { dirname } from "node:path";
import type { Compiler, Config } from "../compiler/seam.ts";
import { lazy, memoize } from "../memoize.ts";
import { absolute, stat } from "../paths.ts";
import { aliasResolver, completePath } from "./aliases.ts";
import { mayDeclareGlobals, specifiersIn } from "./skim.ts";
import { peekSource } from "./source.ts";

/** `JsxEmit.ReactJSX`: from here on, a file with JSX imports a runtime without saying so. */
const AUTOMATIC_JSX = 4;

/**
 * The roots for a program about `wanted` that gives the answers of the whole project: those files, and the project's
 * files that declare or augment something global, or import such a file from outside the project. In the config's order.
 */
export function rootsFor(compiler: Compiler, config: Config, wanted: readonly string[]): string[] {
  const project = new Set(config.files);
  const inProject = (file: string): boolean => project.has(file);
  const resolveAlias = lazy(() => aliasResolver(config, inProject));
  const { jsx = 0, jsxImportSource = "react" } = config.options as { jsx?: number; jsxImportSource?: string };
  const packageOf: (folder: string) => string = memoize((folder) =>
    dirname(folder) === folder || stat(`${folder}/package.json`) || stat(`${folder}/node_modules`)
      ? folder
      : packageOf(dirname(folder)),
  );
  const asked = new Set<string>();
  const visited = new Set<string>();

  /** The files outside the project that a file imports, unless another file was seen to import them the same way. */
  function outsideImports(file: string, text: string): string[] {
    const implied = jsx >= AUTOMATIC_JSX && file.endsWith("x") ? [`${jsxImportSource}/jsx-runtime`] : [];
    return [...specifiersIn(text), ...implied].flatMap((specifier) => {
      const relative = specifier.startsWith(".") && absolute(dirname(file), specifier);
      const key = `${/[cm][jt]s$/.exec(file)} ${relative || `${packageOf(dirname(file))} ${specifier}`}`;
      if (asked.has(key)) return [];
      asked.add(key);
      if (relative ? completePath(relative, inProject) : resolveAlias()(specifier)) return [];
      return compiler.resolveModule(specifier, file, config).filter((found) => !project.has(found));
    });
  }

  /** Whether any of these, or what they import, declares globals. It reads on after a find, so that each file is read once. */
  function bringGlobals(files: string[]): boolean {
    let found = false;
    for (const file of files) {
      const isChecked = /\.[cm]?tsx?$/.test(file) || (config.options.allowJs && !file.includes("/node_modules/"));
      if (visited.has(file) || !isChecked) continue;
      visited.add(file);
      const text = peekSource(file)?.text ?? "";
      found ||= mayDeclareGlobals(file, text);
      files.push(...outsideImports(file, text));
    }
    return found;
  }

  const keep = new Set(wanted);
  for (const file of config.files) {
    if (keep.has(file)) continue;
    const text = peekSource(file)?.text ?? "";
    if (mayDeclareGlobals(file, text) || bringGlobals(outsideImports(file, text))) keep.add(file);
  }
  return [...config.files.filter((file) => keep.has(file)), ...wanted.filter((file) => !project.has(file))];
}
