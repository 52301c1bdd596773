import { dirname } from "node:path";
import type { Compiler, Config } from "../compiler/seam.ts";
import { lazy, memoize } from "../memoize.ts";
import { absolute, stat } from "../paths.ts";
import { aliasResolver, completePath } from "./aliases.ts";
import { leadingSpecifiers, specifiersIn } from "./skim.ts";

/** `JsxEmit.ReactJSX`: from here on, a file with JSX imports a runtime without saying so. */
const AUTOMATIC_JSX = 4;

/** What looks like an import in a file's text. */
export interface Import {
  specifier: string;
  /** The same for all imports that resolve alike. */
  key: string;
  /** It is an import, and no words in a comment or a string. */
  isCertain: boolean;
  /** The files outside the project that it can mean. */
  outside: readonly string[];
  /** It means one of the project's files. */
  isInternal: boolean;
}

/** Finds a file's imports without parsing it. Each kind of import is resolved once. */
export function importFinder(
  compiler: Compiler,
  config: Config,
): (file: string, text: string) => Import[] {
  const project = new Set(config.files);
  const inProject = (file: string): boolean => project.has(file);
  const resolveAlias = lazy(() => aliasResolver(config, inProject));
  const { jsx = 0, jsxImportSource = "react" } = config.options as {
    jsx?: number;
    jsxImportSource?: string;
  };
  const packageOf: (folder: string) => string = memoize((folder) =>
    dirname(folder) === folder || stat(`${folder}/package.json`) || stat(`${folder}/node_modules`)
      ? folder
      : packageOf(dirname(folder)),
  );
  const known = new Map<string, Pick<Import, "outside" | "isInternal">>();

  return (file, text) => {
    const implied =
      jsx >= AUTOMATIC_JSX && file.endsWith("x") ? [`${jsxImportSource}/jsx-runtime`] : [];
    const certain = [...leadingSpecifiers(text), ...implied];
    return [...new Set([...certain, ...specifiersIn(text)])].map((specifier) => {
      const relative = specifier.startsWith(".") && absolute(dirname(file), specifier);
      const key = `${/[cm][jt]s$/.exec(file)} ${relative || `${packageOf(dirname(file))} ${specifier}`}`;
      let found = known.get(key);
      if (!found) {
        const isInternal = Boolean(
          relative ? completePath(relative, inProject) : resolveAlias()(specifier),
        );
        const files = isInternal ? [] : compiler.resolveModule(specifier, file, config);
        found = { isInternal, outside: [...new Set(files)].filter((each) => !project.has(each)) };
        known.set(key, found);
      }
      return { specifier, key, isCertain: certain.includes(specifier), ...found };
    });
  };
}
